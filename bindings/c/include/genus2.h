/* The named groups of genus2. Written by `make header`; docs/c.md is the manual.
 *
 * A pointer is null, or is valid for its type or its stated length. An output may be an input.
 * No function allocates or keeps state, and only a returned status depends on a secret's value. */

#ifndef GENUS2_H
#define GENUS2_H

#include <stddef.h>
#include <stdint.h>

// The length of a point of the Kummer surface.
#define GENUS2_KUMMER_BYTES 48

// The length of its scalars, of which the low 251 bits count.
#define GENUS2_KUMMER_SCALARBYTES 32

// The outcome of a call. After any but `GENUS2_OK`, its output is unchanged.
typedef enum genus2_status {
  GENUS2_OK = 0,
  // A pointer is null, and is not that of an empty string.
  GENUS2_NULL_POINTER = 1,
  // The bytes are not an integer below the order of the group.
  GENUS2_INVALID_SCALAR = 2,
  // The bytes are not the encoding of an element of the group.
  GENUS2_INVALID_POINT = 3,
  // The scalar is zero, and has no inverse.
  GENUS2_NOT_INVERTIBLE = 4,
  // The domain separation tag is empty.
  GENUS2_INVALID_TAG = 5,
} genus2_status;

// An integer below the order of the group, little-endian.
typedef struct genus2_jac1271_scalar {
  uint8_t bytes[32];
} genus2_jac1271_scalar;

// An element of the group, compressed. The identity is all zeros.
typedef struct genus2_jac1271_point {
  uint8_t bytes[32];
} genus2_jac1271_point;

// An integer below the order of the group, little-endian.
typedef struct genus2_generic128_scalar {
  uint8_t bytes[33];
} genus2_generic128_scalar;

// An element of the group, compressed. The identity is all zeros.
typedef struct genus2_generic128_point {
  uint8_t bytes[33];
} genus2_generic128_point;

// An integer below the order of the group, little-endian.
typedef struct genus2_bk128_scalar {
  uint8_t bytes[32];
} genus2_bk128_scalar;

// An element of the group, compressed. The identity is all zeros.
typedef struct genus2_bk128_point {
  uint8_t bytes[33];
} genus2_bk128_point;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Whether `a` is a scalar.
enum genus2_status genus2_jac1271_scalar_validate(const struct genus2_jac1271_scalar *a);

// A little-endian integer modulo the order. 64 random bytes give a random scalar.
enum genus2_status genus2_jac1271_scalar_reduce(struct genus2_jac1271_scalar *out,
                                                const uint8_t *integer,
                                                size_t length);

// `a + b`.
enum genus2_status genus2_jac1271_scalar_add(struct genus2_jac1271_scalar *out,
                                             const struct genus2_jac1271_scalar *a,
                                             const struct genus2_jac1271_scalar *b);

// `a - b`.
enum genus2_status genus2_jac1271_scalar_sub(struct genus2_jac1271_scalar *out,
                                             const struct genus2_jac1271_scalar *a,
                                             const struct genus2_jac1271_scalar *b);

// `a * b`.
enum genus2_status genus2_jac1271_scalar_mul(struct genus2_jac1271_scalar *out,
                                             const struct genus2_jac1271_scalar *a,
                                             const struct genus2_jac1271_scalar *b);

// `-a`.
enum genus2_status genus2_jac1271_scalar_negate(struct genus2_jac1271_scalar *out,
                                                const struct genus2_jac1271_scalar *a);

// `1 / a`.
enum genus2_status genus2_jac1271_scalar_invert(struct genus2_jac1271_scalar *out,
                                                const struct genus2_jac1271_scalar *a);

// The hash of a message to a scalar, under a tag that is not empty.
enum genus2_status genus2_jac1271_hash_to_scalar(struct genus2_jac1271_scalar *out,
                                                 const uint8_t *message,
                                                 size_t message_length,
                                                 const uint8_t *tag,
                                                 size_t tag_length);

// Whether `p` is in the group of prime order. The identity is.
enum genus2_status genus2_jac1271_point_validate(const struct genus2_jac1271_point *p);

// The generator.
enum genus2_status genus2_jac1271_generator(struct genus2_jac1271_point *out);

// `p + q`.
enum genus2_status genus2_jac1271_point_add(struct genus2_jac1271_point *out,
                                            const struct genus2_jac1271_point *p,
                                            const struct genus2_jac1271_point *q);

// `p - q`.
enum genus2_status genus2_jac1271_point_sub(struct genus2_jac1271_point *out,
                                            const struct genus2_jac1271_point *p,
                                            const struct genus2_jac1271_point *q);

// `-p`.
enum genus2_status genus2_jac1271_point_negate(struct genus2_jac1271_point *out,
                                               const struct genus2_jac1271_point *p);

// `k` times `p`.
enum genus2_status genus2_jac1271_mul(struct genus2_jac1271_point *out,
                                      const struct genus2_jac1271_scalar *k,
                                      const struct genus2_jac1271_point *p);

// `k` times the generator.
enum genus2_status genus2_jac1271_mul_base(struct genus2_jac1271_point *out,
                                           const struct genus2_jac1271_scalar *k);

// The hash of a message to the group, under a tag that is not empty.
enum genus2_status genus2_jac1271_hash_to_group(struct genus2_jac1271_point *out,
                                                const uint8_t *message,
                                                size_t message_length,
                                                const uint8_t *tag,
                                                size_t tag_length);

// Whether `a` is a scalar.
enum genus2_status genus2_generic128_scalar_validate(const struct genus2_generic128_scalar *a);

// A little-endian integer modulo the order. 64 random bytes give a random scalar.
enum genus2_status genus2_generic128_scalar_reduce(struct genus2_generic128_scalar *out,
                                                   const uint8_t *integer,
                                                   size_t length);

// `a + b`.
enum genus2_status genus2_generic128_scalar_add(struct genus2_generic128_scalar *out,
                                                const struct genus2_generic128_scalar *a,
                                                const struct genus2_generic128_scalar *b);

// `a - b`.
enum genus2_status genus2_generic128_scalar_sub(struct genus2_generic128_scalar *out,
                                                const struct genus2_generic128_scalar *a,
                                                const struct genus2_generic128_scalar *b);

// `a * b`.
enum genus2_status genus2_generic128_scalar_mul(struct genus2_generic128_scalar *out,
                                                const struct genus2_generic128_scalar *a,
                                                const struct genus2_generic128_scalar *b);

// `-a`.
enum genus2_status genus2_generic128_scalar_negate(struct genus2_generic128_scalar *out,
                                                   const struct genus2_generic128_scalar *a);

// `1 / a`.
enum genus2_status genus2_generic128_scalar_invert(struct genus2_generic128_scalar *out,
                                                   const struct genus2_generic128_scalar *a);

// The hash of a message to a scalar, under a tag that is not empty.
enum genus2_status genus2_generic128_hash_to_scalar(struct genus2_generic128_scalar *out,
                                                    const uint8_t *message,
                                                    size_t message_length,
                                                    const uint8_t *tag,
                                                    size_t tag_length);

// Whether `p` is in the group of prime order. The identity is.
enum genus2_status genus2_generic128_point_validate(const struct genus2_generic128_point *p);

// The generator.
enum genus2_status genus2_generic128_generator(struct genus2_generic128_point *out);

// `p + q`.
enum genus2_status genus2_generic128_point_add(struct genus2_generic128_point *out,
                                               const struct genus2_generic128_point *p,
                                               const struct genus2_generic128_point *q);

// `p - q`.
enum genus2_status genus2_generic128_point_sub(struct genus2_generic128_point *out,
                                               const struct genus2_generic128_point *p,
                                               const struct genus2_generic128_point *q);

// `-p`.
enum genus2_status genus2_generic128_point_negate(struct genus2_generic128_point *out,
                                                  const struct genus2_generic128_point *p);

// `k` times `p`.
enum genus2_status genus2_generic128_mul(struct genus2_generic128_point *out,
                                         const struct genus2_generic128_scalar *k,
                                         const struct genus2_generic128_point *p);

// `k` times the generator.
enum genus2_status genus2_generic128_mul_base(struct genus2_generic128_point *out,
                                              const struct genus2_generic128_scalar *k);

// The hash of a message to the group, under a tag that is not empty.
enum genus2_status genus2_generic128_hash_to_group(struct genus2_generic128_point *out,
                                                   const uint8_t *message,
                                                   size_t message_length,
                                                   const uint8_t *tag,
                                                   size_t tag_length);

// Whether `a` is a scalar.
enum genus2_status genus2_bk128_scalar_validate(const struct genus2_bk128_scalar *a);

// A little-endian integer modulo the order. 64 random bytes give a random scalar.
enum genus2_status genus2_bk128_scalar_reduce(struct genus2_bk128_scalar *out,
                                              const uint8_t *integer,
                                              size_t length);

// `a + b`.
enum genus2_status genus2_bk128_scalar_add(struct genus2_bk128_scalar *out,
                                           const struct genus2_bk128_scalar *a,
                                           const struct genus2_bk128_scalar *b);

// `a - b`.
enum genus2_status genus2_bk128_scalar_sub(struct genus2_bk128_scalar *out,
                                           const struct genus2_bk128_scalar *a,
                                           const struct genus2_bk128_scalar *b);

// `a * b`.
enum genus2_status genus2_bk128_scalar_mul(struct genus2_bk128_scalar *out,
                                           const struct genus2_bk128_scalar *a,
                                           const struct genus2_bk128_scalar *b);

// `-a`.
enum genus2_status genus2_bk128_scalar_negate(struct genus2_bk128_scalar *out,
                                              const struct genus2_bk128_scalar *a);

// `1 / a`.
enum genus2_status genus2_bk128_scalar_invert(struct genus2_bk128_scalar *out,
                                              const struct genus2_bk128_scalar *a);

// The hash of a message to a scalar, under a tag that is not empty.
enum genus2_status genus2_bk128_hash_to_scalar(struct genus2_bk128_scalar *out,
                                               const uint8_t *message,
                                               size_t message_length,
                                               const uint8_t *tag,
                                               size_t tag_length);

// Whether `p` is in the group of prime order. The identity is.
enum genus2_status genus2_bk128_point_validate(const struct genus2_bk128_point *p);

// The generator.
enum genus2_status genus2_bk128_generator(struct genus2_bk128_point *out);

// `p + q`.
enum genus2_status genus2_bk128_point_add(struct genus2_bk128_point *out,
                                          const struct genus2_bk128_point *p,
                                          const struct genus2_bk128_point *q);

// `p - q`.
enum genus2_status genus2_bk128_point_sub(struct genus2_bk128_point *out,
                                          const struct genus2_bk128_point *p,
                                          const struct genus2_bk128_point *q);

// `-p`.
enum genus2_status genus2_bk128_point_negate(struct genus2_bk128_point *out,
                                             const struct genus2_bk128_point *p);

// `k` times `p`.
enum genus2_status genus2_bk128_mul(struct genus2_bk128_point *out,
                                    const struct genus2_bk128_scalar *k,
                                    const struct genus2_bk128_point *p);

// `k` times the generator.
enum genus2_status genus2_bk128_mul_base(struct genus2_bk128_point *out,
                                         const struct genus2_bk128_scalar *k);

// The hash of a message to the group, under a tag that is not empty.
enum genus2_status genus2_bk128_hash_to_group(struct genus2_bk128_point *out,
                                              const uint8_t *message,
                                              size_t message_length,
                                              const uint8_t *tag,
                                              size_t tag_length);

// `q = n` times `p`. Returns 0, or -1 and leaves `q` unchanged if a pointer is null, `p` is not on
// the surface or the result has no encoding.
int genus2_kummer_scalarmult(unsigned char *q, const unsigned char *n, const unsigned char *p);

// `q = n` times the base point.
int genus2_kummer_scalarmult_base(unsigned char *q, const unsigned char *n);

// 1 if `p` has order 1 or 2, so that its multiples hide nothing; 0 if not; -1 if it is null.
int genus2_kummer_has_small_order(const unsigned char *p);

// A status in words. The string is static, and never null.
const char *genus2_status_message(int status);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* GENUS2_H */
