/* The tests of one group. Define GROUP, and include this once for each. */

#define PASTE_(a, b, c) a##b##_##c
#define PASTE(a, b, c) PASTE_(a, b, c)
#define G(name) PASTE(genus2_, GROUP, name)
#define TEST(name) PASTE(test_, GROUP, name)

static enum outcome TEST(line)(const char *op, const struct value *a, const struct value *b, struct value *out) {
    G(point) p, q;
    G(scalar) k;
    genus2_status status;
    memcpy(&p, a->bytes, sizeof p);
    memcpy(&q, b->bytes, sizeof q);
    if (is(op, "hash_to_scalar")) {
        CHECK(!G(hash_to_scalar)(&k, a->bytes, a->length, b->bytes, b->length));
        return answer(out, &k, sizeof k);
    } else if (is(op, "hash_to_group")) {
        status = G(hash_to_group)(&p, a->bytes, a->length, b->bytes, b->length);
    } else if (is(op, "validate")) {
        status = G(point_validate)(&p);
    } else if (is(op, "add")) {
        status = G(point_add)(&p, &p, &q);
    } else {
        CHECK(!G(scalar_reduce)(&k, b->bytes, b->length));
        if (is(op, "negative_mul")) CHECK(!G(scalar_negate)(&k, &k));
        status = G(mul)(&p, &k, &p);
    }
    CHECK(status == GENUS2_OK || status == GENUS2_INVALID_POINT);
    return status ? REFUSED : answer(out, &p, sizeof p);
}

/* The functions that no known answer reaches, and every refusal. */
static void TEST(laws)(void) {
    const G(scalar) zero = {{0}}, one = {{1}};
    const G(point) identity = {{0}};
    G(scalar) a, b, c, bad_scalar;
    G(point) g, p, q, r, bad_point;
    const uint8_t tag[] = "tag";
    CHECK(!G(hash_to_scalar)(&a, NULL, 0, tag, 3) && !G(hash_to_scalar)(&b, tag, 1, tag, 3));
    CHECK(!G(generator)(&g) && !G(mul_base)(&p, &one) && SAME(p, g));
    CHECK(!G(mul_base)(&p, &a) && !G(mul)(&q, &a, &g) && SAME(p, q) && !G(mul_base)(&q, &b));
    CHECK(!G(scalar_add)(&c, &a, &b) && !G(mul_base)(&r, &c) && !G(point_sub)(&r, &r, &q) && SAME(r, p));
    CHECK(!G(scalar_sub)(&c, &c, &b) && SAME(c, a) && !G(scalar_validate)(&c));
    CHECK(!G(scalar_mul)(&c, &a, &b) && !G(mul_base)(&r, &c) && !G(mul)(&q, &a, &q) && SAME(r, q));
    CHECK(!G(scalar_invert)(&c, &a) && !G(scalar_mul)(&c, &c, &a) && SAME(c, one));
    CHECK(!G(point_negate)(&r, &p) && !G(point_add)(&r, &r, &p) && SAME(r, identity));

    memset(&bad_scalar, 0xff, sizeof bad_scalar);
    memset(&bad_point, 0xff, sizeof bad_point);
    CHECK(G(scalar_validate)(&bad_scalar) == GENUS2_INVALID_SCALAR);
    CHECK(G(scalar_add)(&c, &a, &bad_scalar) == GENUS2_INVALID_SCALAR);
    CHECK(G(scalar_invert)(&c, &zero) == GENUS2_NOT_INVERTIBLE);
    CHECK(G(scalar_reduce)(&c, NULL, 1) == GENUS2_NULL_POINTER);
    CHECK(G(mul)(&r, &bad_scalar, &p) == GENUS2_INVALID_SCALAR);
    CHECK(G(mul)(&r, &a, &bad_point) == GENUS2_INVALID_POINT);
    CHECK(G(mul)(&r, NULL, &p) == GENUS2_NULL_POINTER && G(mul)(NULL, &a, &p) == GENUS2_NULL_POINTER);
    CHECK(G(hash_to_group)(&r, tag, 3, tag, 0) == GENUS2_INVALID_TAG);
    CHECK(SAME(c, one) && SAME(r, identity));
}

#undef GROUP
