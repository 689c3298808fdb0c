// Binary data follow a header. Plain, it is their length. Compressed, it is the number of blocks,
// the length of a block, that of the last if it is shorter, and the packed length of each.
#include "formats/solution/vtk_array.h"
#include "formats/solution/reader.h"

#include <ctype.h>
#include <float.h>
#include <string.h>
#include <zlib.h>

// No data shrink by more under zlib, so a header that claims more is false.
enum { BEST_PACKING = 1032 };

typedef enum { UNSIGNED, SIGNED, REAL } number_kind;

typedef struct {
    const char *word;
    size_t size;
    number_kind kind;
} number_type;

static const number_type types[] = {
    {"Float64", 8, REAL}, {"Float32", 4, REAL},    {"Int64", 8, SIGNED}, {"UInt64", 8, UNSIGNED},
    {"Int32", 4, SIGNED}, {"UInt32", 4, UNSIGNED}, {"Int16", 2, SIGNED}, {"UInt16", 2, UNSIGNED},
    {"Int8", 1, SIGNED},  {"UInt8", 1, UNSIGNED}};

// The bytes of one array, raw or in base64.
typedef struct {
    const vtk_encoding *encoding;
    const xml_element *array;
    const char *at, *end;
    bool in_base64;
    unsigned bits; // decoded, and not yet taken
    int bit_count;
} source;

static _Noreturn void reject(const xml_element *array, const char *cause) {
    const char *name = xml_attribute(array, "Name");
    fail_input(array->where, "the array '%.60s' %s", name ? name : array->parent->name, cause);
}

static int base64_value(char c) {
    if (c >= 'A' && c <= 'Z')
        return c - 'A';
    if (c >= 'a' && c <= 'z')
        return c - 'a' + 26;
    if (c >= '0' && c <= '9')
        return c - '0' + 52;
    if (c == '+' || c == '/')
        return c == '+' ? 62 : 63;
    return -1;
}

// Some writers encode the header and the data apart, so padding may stand between them.
static unsigned char take_base64(source *s) {
    while (s->bit_count < 8) {
        if (s->at == s->end)
            reject(s->array, "is cut off");
        const char c = *s->at++;
        if (base64_value(c) >= 0) {
            s->bits = (s->bits & 0xFF) << 6 | (unsigned)base64_value(c);
            s->bit_count += 6;
        } else if (c == '=') {
            s->bit_count = 0;
        } else if (!isspace((unsigned char)c)) {
            reject(s->array, "is cut off, or is not base64");
        }
    }
    s->bit_count -= 8;
    return (unsigned char)(s->bits >> s->bit_count);
}

static unsigned char *take(source *s, uint64_t length) {
    if (length > (uint64_t)(s->end - s->at))
        reject(s->array, "is cut off");
    unsigned char *bytes = ALLOCATE(unsigned char, (int64_t)length);
    for (uint64_t i = 0; i < length; i++)
        bytes[i] = s->in_base64 ? take_base64(s) : (unsigned char)*s->at++;
    return bytes;
}

static uint64_t bits_of(const unsigned char *bytes, size_t size, bool big_endian) {
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | bytes[big_endian ? i : size - 1 - i];
    return bits;
}

static uint64_t take_count(source *s) {
    unsigned char *bytes = take(s, s->encoding->header_size);
    const uint64_t count = bits_of(bytes, s->encoding->header_size, s->encoding->big_endian);
    memory_free(bytes);
    return count;
}

static void check_length(const source *s, double found, uint64_t expected) {
    if (found != (double)expected)
        reject(s->array, text_format("has %.0f bytes, and the size of its piece asks for %llu",
                                     found, (unsigned long long)expected));
}

static unsigned char *take_compressed(source *s, uint64_t length) {
    if (!text_equal(s->encoding->compressor, "vtkZLibDataCompressor"))
        reject(s->array, text_format("is packed by %.60s; write it with zlib, or uncompressed",
                                     s->encoding->compressor));
    const uint64_t blocks = take_count(s);
    const uint64_t full = take_count(s);
    const uint64_t shorter = take_count(s);
    const uint64_t last = shorter == 0 ? full : shorter;
    const uint64_t left = (uint64_t)(s->end - s->at);
    if (blocks == 0 || blocks > left || length / BEST_PACKING > left)
        reject(s->array, "is cut off");
    check_length(s, (double)(blocks - 1) * (double)full + (double)last, length);
    uint64_t *packed_lengths = ALLOCATE(uint64_t, (int64_t)blocks);
    for (uint64_t i = 0; i < blocks; i++)
        packed_lengths[i] = take_count(s);
    unsigned char *bytes = ALLOCATE(unsigned char, (int64_t)length);
    for (uint64_t i = 0; i < blocks; i++) {
        const uLongf expected = i + 1 < blocks ? full : last;
        uLongf found = expected;
        unsigned char *packed = take(s, packed_lengths[i]);
        if (uncompress(bytes + i * full, &found, packed, packed_lengths[i]) != Z_OK ||
            found != expected)
            reject(s->array, "has a compressed block that is damaged");
        memory_free(packed);
    }
    return bytes;
}

static double number_of(uint64_t bits, const number_type *type) {
    if (type->kind == REAL && type->size == sizeof(float)) {
        float value = 0;
        memcpy(&value, &(uint32_t){(uint32_t)bits}, sizeof value);
        return (double)value;
    }
    if (type->kind == REAL) {
        double value = 0;
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    const double range = ldexp(1, 8 * (int)type->size); // for two's complement
    if (type->kind == SIGNED && (double)bits >= range / 2)
        return type->size == sizeof bits ? -1 - (double)~bits : (double)bits - range;
    return (double)bits;
}

static double *read_binary(source s, const number_type *type, int64_t count) {
    const uint64_t length = (uint64_t)count * type->size;
    if (!s.encoding->compressor)
        check_length(&s, (double)take_count(&s), length);
    unsigned char *bytes = s.encoding->compressor ? take_compressed(&s, length) : take(&s, length);
    double *values = ALLOCATE(double, count);
    for (size_t i = 0; i < (size_t)count; i++)
        values[i] =
            number_of(bits_of(bytes + i * type->size, type->size, s.encoding->big_endian), type);
    memory_free(bytes);
    return values;
}

static vtk_array read_ascii(const xml_element *array, int64_t count) {
    static const char blanks[] = " \t\r\n";
    number_list numbers = {0};
    int digits = 0;
    const char *at = text_of(&array->content);
    for (at += strspn(at, blanks); *at; at += strspn(at, blanks)) {
        const char *start = at;
        if (!reader_scan_number(&at, PUSH(numbers), &digits) || (*at && !strchr(blanks, *at)))
            reject(array, text_format("holds '%.*s', which is no number",
                                      (int)fmin(40, (double)strcspn(start, blanks)), start));
    }
    if (numbers.count != count)
        reject(array, text_format("has %d numbers, and the size of its piece asks for %lld",
                                  numbers.count, (long long)count));
    return (vtk_array){.values = numbers.items, .precision = reader_precision(digits)};
}

static source source_of(const vtk_encoding *encoding, const xml_element *array,
                        const char *format) {
    source s = {.encoding = encoding, .array = array, .in_base64 = true};
    if (text_same_keyword(format, "binary")) {
        s.at = text_of(&array->content);
        s.end = s.at + array->content.length;
        return s;
    }
    if (!text_same_keyword(format, "appended"))
        reject(array, "has a format other than ascii, binary and appended");
    const size_t offset = (size_t)xml_count(array, "offset", -1, INT64_MAX);
    if (!encoding->appended || offset > encoding->appended_length)
        reject(array, "lies beyond the appended data");
    s.at = encoding->appended + offset;
    s.end = encoding->appended + encoding->appended_length;
    s.in_base64 = encoding->appended_in_base64;
    return s;
}

vtk_array vtk_array_read(const vtk_encoding *encoding, const xml_element *array, int64_t count) {
    if (count == 0)
        return (vtk_array){0};
    const char *word = xml_attribute(array, "type");
    const int index =
        vocabulary_find_keyword((vocabulary)WORDS_OF(types, COUNT(types)), word ? word : "");
    if (index < 0)
        reject(array, "is not of a type of number, such as Float64 or Int32");
    const number_type *type = &types[index];
    const char *format = xml_attribute(array, "format");
    vtk_array result = {0};
    if (!format || text_same_keyword(format, "ascii"))
        result = read_ascii(array, count);
    else
        result.values = read_binary(source_of(encoding, array, format), type, count);
    if (type->kind == REAL && type->size == sizeof(float))
        result.precision = fmax(result.precision, (double)FLT_EPSILON / 2);
    return result;
}

static void find_appended(const xml_document *document, text contents, vtk_encoding *encoding) {
    static const char ending[] = "</VTKFile>";
    const place where = document->appended->where;
    size_t end = contents.length;
    while (end > 0 && isspace((unsigned char)contents.bytes[end - 1]))
        end--;
    if (end < document->appended_at + strlen(ending) ||
        memcmp(contents.bytes + end - strlen(ending), ending, strlen(ending)) != 0)
        fail_input(where, "the file is cut off in its appended data");
    const char *start = contents.bytes + document->appended_at;
    start += strspn(start, " \t\r\n");
    if (*start != '_')
        return;
    encoding->appended = start + 1;
    encoding->appended_length = (size_t)(contents.bytes + end - encoding->appended);
    encoding->appended_in_base64 =
        !text_equal(xml_attribute(document->appended, "encoding"), "raw");
}

vtk_encoding vtk_encoding_of(const xml_document *document, text contents) {
    const xml_element *root = document->root;
    vtk_encoding encoding = {
        .big_endian = text_equal(xml_attribute(root, "byte_order"), "BigEndian"),
        .header_size = text_equal(xml_attribute(root, "header_type"), "UInt64") ? 8 : 4,
        .compressor = xml_attribute(root, "compressor")};
    if (text_equal(encoding.compressor, ""))
        encoding.compressor = NULL;
    if (document->appended)
        find_appended(document, contents, &encoding);
    return encoding;
}
