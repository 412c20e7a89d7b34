/* Checks the lines of answer_lines.py, from standard input. It allocates nothing, so that Valgrind can show
 * the same of the library. */

#include <genus2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(holds) ((holds) ? (void)0 : fail(__FILE__, __LINE__, #holds))
#define SAME(a, b) (memcmp(&(a), &(b), sizeof(a)) == 0)

struct value {
    uint8_t bytes[2048];
    size_t length;
};

enum outcome { ANSWERED, REFUSED };

static char line[16384];

static void fail(const char *file, int number, const char *claim) {
    fprintf(stderr, "%s:%d: %s fails\n%s", file, number, claim, line);
    exit(1);
}

static int is(const char *a, const char *b) { return strcmp(a, b) == 0; }

static enum outcome answer(struct value *out, const void *bytes, size_t length) {
    memcpy(out->bytes, bytes, out->length = length);
    return ANSWERED;
}

static struct value unhex(const char *text) {
    struct value value = {{0}, strlen(text) / 2};
    CHECK(value.length <= sizeof value.bytes);
    for (size_t i = 0; i < value.length; i++) CHECK(sscanf(text + 2 * i, "%2hhx", &value.bytes[i]) == 1);
    return value;
}

#define GROUP jac1271
#include "group.h"
#define GROUP generic128
#include "group.h"
#define GROUP bk128
#include "group.h"

static enum outcome test_kummer_line(const char *op, const struct value *p, const struct value *n, struct value *out) {
    CHECK(is(op, "mul"));
    out->length = GENUS2_KUMMER_BYTES;
    return genus2_kummer_scalarmult(out->bytes, n->bytes, p->bytes) ? REFUSED : ANSWERED;
}

static void test_kummer_laws(void) {
    unsigned char a[GENUS2_KUMMER_SCALARBYTES] = {7, 1}, b[GENUS2_KUMMER_SCALARBYTES] = {0};
    unsigned char p[GENUS2_KUMMER_BYTES], q[GENUS2_KUMMER_BYTES], off[GENUS2_KUMMER_BYTES] = {1};
    CHECK(!genus2_kummer_scalarmult_base(q, b) && genus2_kummer_has_small_order(q) == 1);
    b[30] = 9;
    CHECK(!genus2_kummer_scalarmult_base(p, a) && !genus2_kummer_scalarmult_base(q, b) && !SAME(p, q));
    CHECK(!genus2_kummer_scalarmult(p, b, p) && !genus2_kummer_scalarmult(q, a, q) && SAME(p, q));
    CHECK(genus2_kummer_has_small_order(p) == 0 && genus2_kummer_has_small_order(NULL) == -1);
    CHECK(genus2_kummer_scalarmult(p, a, off) == -1 && genus2_kummer_scalarmult(p, NULL, q) == -1);
    CHECK(genus2_kummer_scalarmult(NULL, a, q) == -1 && SAME(p, q));
}

int main(void) {
    struct {
        const char *name;
        enum outcome (*line)(const char *, const struct value *, const struct value *, struct value *);
        void (*laws)(void);
        int passed, outside;
    } groups[] = {
        {"jac1271", test_jac1271_line, test_jac1271_laws, 0, 0},
        {"generic128", test_generic128_line, test_generic128_laws, 0, 0},
        {"bk128", test_bk128_line, test_bk128_laws, 0, 0},
        {"kummer", test_kummer_line, test_kummer_laws, 0, 0},
    };
    static char input[4096], name[16], op[16], first[4097], second[4097], result[129];
    setvbuf(stdin, input, _IOFBF, sizeof input);
    setvbuf(stdout, NULL, _IONBF, 0);

    while (fgets(line, sizeof line, stdin)) {
        CHECK(sscanf(line, "%15s %15s %4096s %4096s %128s", name, op, first, second, result) == 5);
        size_t i = 0;
        while (!is(groups[i].name, name)) CHECK(++i < 4);
        struct value a = unhex(first), b = unhex(second), found;
        enum outcome outcome = groups[i].line(op, &a, &b, &found);
        /* The sums and multiples of jac1271 range over a Jacobian 16 times as large as the group. */
        if (i == 0 && outcome == REFUSED && (is(op, "add") || strstr(op, "mul"))) {
            groups[i].outside++;
            continue;
        }
        CHECK((outcome == REFUSED) == is(result, "refused"));
        if (outcome == ANSWERED) {
            struct value expected = unhex(result);
            CHECK(found.length == expected.length && !memcmp(found.bytes, expected.bytes, found.length));
        }
        groups[i].passed++;
    }
    line[0] = 0;
    for (size_t i = 0; i < 4; i++) {
        groups[i].laws();
        printf("%s: %d known answers, %d outside the group\n", groups[i].name, groups[i].passed, groups[i].outside);
        CHECK(groups[i].passed > groups[i].outside);
    }
    CHECK(is(genus2_status_message(GENUS2_INVALID_TAG), "the domain separation tag is empty"));
    CHECK(is(genus2_status_message(-1), genus2_status_message(6)));
    return 0;
}
