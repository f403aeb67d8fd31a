/* convert TYPE FROM TO [FILE]: one message from der, uper or xer to another of them, on standard
 * output. */

#include "codec.h"

/* Null if it cannot be read. */
static uint8_t* read_all(FILE* file, size_t* size) {
  uint8_t* bytes = NULL;
  *size = 0;
  for (size_t capacity = 4096; file && !ferror(file); capacity *= 2) {
    uint8_t* larger = realloc(bytes, capacity);
    if (!larger) break;
    bytes = larger;
    *size += fread(bytes + *size, 1, capacity - *size, file);
    if (feof(file)) return bytes;
  }
  free(bytes);
  return NULL;
}

int main(int argc, char** argv) {
  enum codec_encoding from = CODEC_DER;
  enum codec_encoding to = CODEC_DER;
  asn_TYPE_descriptor_t* type = argc == 4 || argc == 5 ? codec_find_type(argv[1]) : NULL;
  if (!type || codec_find_encoding(argv[2], &from) != 0 || codec_find_encoding(argv[3], &to) != 0) {
    fputs("usage: convert TYPE der|uper|xer der|uper|xer [FILE]\nThe types are:\n", stderr);
    for (const codec_type_t* entry = codec_types; entry->type; ++entry) {
      fprintf(stderr, "  %s.%s\n", entry->module, entry->type->name);
    }
    return 2;
  }
  codec_error_t error = {"it cannot be read"};
  size_t size = 0;
  uint8_t* input = read_all(argc == 5 ? fopen(argv[4], "rb") : stdin, &size);
  void* value = input ? codec_decode(type, from, input, size, &error) : NULL;
  uint8_t* output = value ? codec_encode(type, to, value, &size, &error) : NULL;
  const int is_written = output && fwrite(output, 1, size, stdout) == size && fflush(stdout) == 0;
  if (!is_written) {
    fprintf(stderr, "convert: %s: %s\n", argc == 5 ? argv[4] : "(standard input)",
            output ? "the output cannot be written" : error.text);
  }
  free(output);
  ASN_STRUCT_FREE(*type, value);
  free(input);
  return is_written ? 0 : 1;
}
