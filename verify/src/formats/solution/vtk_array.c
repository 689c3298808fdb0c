// Binary data follow a header. Plain, it is their length. Compressed, it is the number of blocks,
// the length of a block, that of the last if it is shorter, and the packed length of each.
#include "formats/solution/vtk_array.h"

#include <zlib.h>
#ifdef HAVE_LZ4
#include <lz4.h>
#endif

// No data shrink by more under zlib, so a header that claims more is false.
enum { BEST_PACKING = 1032 };

static const vtk_type types[] = {
    {"Float64", "double", 8, VTK_REAL},     {"Float32", "float", 4, VTK_REAL},
    {"Int64", "long", 8, VTK_SIGNED},       {"UInt64", "unsigned_long", 8, VTK_UNSIGNED},
    {"Int32", "int", 4, VTK_SIGNED},        {"UInt32", "unsigned_int", 4, VTK_UNSIGNED},
    {"Int16", "short", 2, VTK_SIGNED},      {"UInt16", "unsigned_short", 2, VTK_UNSIGNED},
    {"Int8", "char", 1, VTK_SIGNED},        {"UInt8", "unsigned_char", 1, VTK_UNSIGNED},
    {"Int8", "signed_char", 1, VTK_SIGNED}, {"Int32", "vtkIdType", 4, VTK_SIGNED}};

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
    fail_input(array->where, "the array '%.60s' %s",
               xml_attribute_or(array, "Name", array->parent->name), cause);
}

// Some writers encode the header and the data apart, so padding may stand between them.
static unsigned char take_base64(source *s) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    while (s->bit_count < 8) {
        if (s->at == s->end)
            reject(s->array, "is cut off");
        const char c = *s->at++;
        const char *digit = memchr(digits, c, sizeof digits - 1);
        if (digit) {
            s->bits = (s->bits & 0xFF) << 6 | (unsigned)(digit - digits);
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

static bool unpack(const source *s, const unsigned char *packed, uLong packed_length,
                   unsigned char *bytes, uLongf length) {
    uLongf found = length;
    if (text_equal(s->encoding->compressor, "vtkZLibDataCompressor"))
        return uncompress(bytes, &found, packed, packed_length) == Z_OK && found == length;
    if (!text_equal(s->encoding->compressor, "vtkLZ4DataCompressor"))
        reject(s->array,
               text_format("is packed by %.60s; write it with zlib or LZ4, or uncompressed",
                           s->encoding->compressor));
#ifdef HAVE_LZ4
    return packed_length < INT_MAX && length < INT_MAX &&
           LZ4_decompress_safe((const char *)packed, (char *)bytes, (int)packed_length,
                               (int)length) == (int)length;
#else
    reject(s->array, "is packed by LZ4, which this build lacks; install it (Debian: liblz4-dev), "
                     "and build verifem again");
#endif
}

static unsigned char *take_compressed(source *s, uint64_t length) {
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
        unsigned char *packed = take(s, packed_lengths[i]);
        if (!unpack(s, packed, packed_lengths[i], bytes + i * full, expected))
            reject(s->array, "has a compressed block that is damaged");
        memory_free(packed);
    }
    return bytes;
}

static double number_of(uint64_t bits, const vtk_type *type) {
    float single = 0;
    double value = 0;
    memcpy(&single, &(uint32_t){(uint32_t)bits}, sizeof single);
    memcpy(&value, &bits, sizeof value);
    if (type->kind == VTK_REAL)
        return type->size == sizeof single ? (double)single : value;
    const double range = ldexp(1, 8 * (int)type->size); // for two's complement
    if (type->kind == VTK_SIGNED && (double)bits >= range / 2)
        return type->size == sizeof bits ? -1 - (double)~bits : (double)bits - range;
    return (double)bits;
}

const vtk_type *vtk_find_type(const char *word, bool is_legacy) {
    if (is_legacy && text_starts_with(word, "vtktype"))
        return vtk_find_type(word + strlen("vtktype"), false);
    for (const vtk_type *type = types; type < types + COUNT(types); type++)
        if (text_same_keyword(is_legacy ? type->legacy_word : type->word, word))
            return type;
    return NULL;
}

static double precision_of(const vtk_type *type) {
    return type->kind == VTK_REAL && type->size == sizeof(float) ? SINGLE_PRECISION : 0;
}

number_array vtk_array_decode(const unsigned char *bytes, const vtk_type *type, int64_t count,
                              bool big_endian) {
    const number_array numbers = {ALLOCATE(double, count), count, precision_of(type)};
    for (size_t i = 0; i < (size_t)count; i++)
        numbers.values[i] =
            number_of(bits_of(bytes + i * type->size, type->size, big_endian), type);
    return numbers;
}

// GetFEM writes the length of its data as a float. VTK reads as many bytes as it needs, so only a
// length that is too short is refused.
static number_array read_binary(source s, const vtk_type *type, int64_t count) {
    const uint64_t length = (uint64_t)count * type->size;
    if (!*s.encoding->compressor)
        check_length(&s, fmin((double)take_count(&s), (double)length), length);
    unsigned char *bytes = *s.encoding->compressor ? take_compressed(&s, length) : take(&s, length);
    const number_array numbers = vtk_array_decode(bytes, type, count, s.encoding->big_endian);
    memory_free(bytes);
    return numbers;
}

static number_array read_ascii(const xml_element *array, int64_t count) {
    const char *at = text_of(&array->content);
    const number_array numbers = reader_scan_numbers(&at, SOLUTION_MOST_NODES);
    if (*at)
        reject(array, text_format("holds '%.*s', which is no number",
                                  (int)fmin(40, (double)strcspn(at, " \t\r\n")), at));
    if (numbers.count != count)
        reject(array, text_format("has %lld numbers, and the size of its piece asks for %lld",
                                  (long long)numbers.count, (long long)count));
    return numbers;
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

number_array vtk_array_read(const vtk_encoding *encoding, const xml_element *array, int64_t count) {
    if (count == 0)
        return (number_array){0};
    const vtk_type *type = vtk_find_type(xml_attribute_or(array, "type", ""), false);
    if (!type)
        reject(array, "is not of a type of number, such as Float64 or Int32");
    const char *format = xml_attribute_or(array, "format", "ascii");
    if (!text_same_keyword(format, "ascii"))
        return read_binary(source_of(encoding, array, format), type, count);
    number_array numbers = read_ascii(array, count);
    numbers.precision = fmax(numbers.precision, precision_of(type));
    return numbers;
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
        .compressor = xml_attribute_or(root, "compressor", "")};
    if (document->appended)
        find_appended(document, contents, &encoding);
    return encoding;
}
