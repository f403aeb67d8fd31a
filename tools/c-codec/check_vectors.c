/* check_vectors FILE ENCODING: holds the codec to values that biocodec's own runtime has encoded.
 *
 * Each is read from that encoding and written in all three, and read from DER and written in that
 * encoding. A value that the codec is to refuse must be refused. In the file, a value is a line
 * "Module.Type name", and then for each encoding a line "+SIZE" or, if it is refused, "-SIZE", and
 * that many bytes in hex. */

#include <ctype.h>

#include "codec.h"

enum { ENCODING_COUNT = 3 };

typedef struct {
  char mark;
  size_t size;
  uint8_t* bytes;
} vector_t;

static int digit(int c) { return c <= '9' ? c - '0' : c - 'A' + 10; }

static int read_vector(FILE* file, vector_t* vector) {
  if (fscanf(file, " %c%zu ", &vector->mark, &vector->size) != 2) return 0;
  vector->bytes = malloc(vector->size + 1);
  for (size_t k = 0; vector->bytes && k < vector->size; ++k) {
    const int high = digit(getc(file));
    vector->bytes[k] = (uint8_t)(16 * high + digit(getc(file)));
  }
  return vector->bytes && !feof(file);
}

/* Writers of XER differ in their white space, in whether an empty element has one tag or two, and
 * in which rare characters they write as numbers. This takes all that out. Returns the new size. */
static size_t plain_xer(uint8_t* text, size_t size) {
  size_t kept = 0;
  size_t open_tag_end = 0;
  for (size_t at = 0; at < size; ++at) {
    const int closes = text[at] == '<' && at + 1 < size && text[at + 1] == '/';
    const int is_number = text[at] == '&' && at + 1 < size && text[at + 1] == '#';
    if (is_number || (closes && kept == open_tag_end)) {
      while (at + 1 < size && text[at] != (is_number ? ';' : '>')) ++at;
      if (is_number) continue;
      text[kept - 1] = '/';
    }
    if (isspace(text[at]) || text[at] > '~') continue;
    text[kept++] = text[at];
    size_t start = kept - 1;
    while (text[kept - 1] == '>' && start > 0 && text[start] != '<') --start;
    if (text[kept - 1] == '>' && text[start + 1] != '/' && text[kept - 2] != '/') {
      open_tag_end = kept;
    }
  }
  return kept;
}

static int is_same(const uint8_t* bytes, size_t size, const vector_t* expected) {
  return size == expected->size && memcmp(bytes, expected->bytes, size) == 0;
}

static int is_same_xer(uint8_t* text, size_t size, const vector_t* expected) {
  vector_t plain = {'+', expected->size, malloc(expected->size + 1)};
  if (!plain.bytes) return 0;
  plain.size = plain_xer(memcpy(plain.bytes, expected->bytes, plain.size), plain.size);
  const int result = is_same(text, plain_xer(text, size), &plain);
  free(plain.bytes);
  return result;
}

static const char* check_way(asn_TYPE_descriptor_t* type, const vector_t* from,
                             const vector_t* vectors, enum codec_encoding reads,
                             enum codec_encoding writes, codec_error_t* error) {
  void* value = codec_decode(type, reads, from->bytes, from->size, error);
  if (!value) return from->mark == '+' ? error->text : NULL;
  size_t size = 0;
  uint8_t* bytes = codec_encode(type, writes, value, &size, error);
  const char* fault = NULL;
  if (from->mark != '+' || (bytes && vectors[writes].mark != '+')) {
    fault = "it is not refused";
  } else if (!bytes) {
    fault = vectors[writes].mark == '+' ? error->text : NULL;
  } else if (writes != CODEC_XER) {
    fault = is_same(bytes, size, &vectors[writes]) ? NULL : "the bytes differ";
  } else {
    /* Those characters do count within a string, which only reading the text again can show. */
    const vector_t own = {'+', size, bytes};
    fault = check_way(type, &own, vectors, CODEC_XER, CODEC_DER, error);
    if (!fault && !is_same_xer(bytes, size, &vectors[writes])) fault = "the text differs";
  }
  free(bytes);
  ASN_STRUCT_FREE(*type, value);
  return fault;
}

/* Returns whether it passes. */
static int check_value(const char* type_name, const char* name, const vector_t* vectors,
                       enum codec_encoding own) {
  static const char* const names[] = {"der", "uper", "xer"};
  const enum codec_encoding ways[][2] = {
      {own, CODEC_DER}, {own, CODEC_UPER}, {own, CODEC_XER}, {CODEC_DER, own}};
  asn_TYPE_descriptor_t* type = codec_find_type(type_name);
  for (size_t k = 0; k < sizeof ways / sizeof ways[0]; ++k) {
    codec_error_t error = {""};
    const char* fault =
        type ? check_way(type, &vectors[ways[k][0]], vectors, ways[k][0], ways[k][1], &error)
             : "no such type";
    if (!fault) continue;
    printf("%s, %s, from %s to %s: %s\n", type_name, name, names[ways[k][0]], names[ways[k][1]],
           fault);
    return 0;
  }
  return 1;
}

int main(int argc, char** argv) {
  enum codec_encoding own = CODEC_DER;
  FILE* file = argc == 3 && codec_find_encoding(argv[2], &own) == 0 ? fopen(argv[1], "r") : NULL;
  if (!file) {
    fputs("usage: check_vectors FILE der|uper|xer\n", stderr);
    return 2;
  }
  size_t count = 0;
  size_t refused = 0;
  size_t failed = 0;
  for (char type[1024], name[1024]; fscanf(file, "%1023s %1023s", type, name) == 2; ++count) {
    vector_t vectors[ENCODING_COUNT] = {{0}};
    const int is_read = read_vector(file, &vectors[0]) && read_vector(file, &vectors[1]) &&
                        read_vector(file, &vectors[2]);
    failed += !is_read || !check_value(type, name, vectors, own);
    refused += vectors[own].mark != '+';
    for (int k = 0; k < ENCODING_COUNT; ++k) free(vectors[k].bytes);
  }
  fclose(file);
  printf("%zu values, of which %zu are to be refused; %zu failed\n", count, refused, failed);
  return count > 0 && failed == 0 ? 0 : 1;
}
