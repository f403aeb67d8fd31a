/* One call for each direction, on top of asn1c's functions for each encoding. */

#include "codec.h"

#include <ctype.h>

static const char* const encoding_names[] = {"der", "uper", "xer"};

asn_TYPE_descriptor_t* codec_find_type(const char* name) {
  const char* dot = strchr(name, '.');
  const size_t module_size = dot ? (size_t)(dot - name) : 0;
  asn_TYPE_descriptor_t* found = NULL;
  for (const codec_type_t* entry = codec_types; entry->type; ++entry) {
    if (strcmp(entry->type->name, dot ? dot + 1 : name) != 0) continue;
    if (dot &&
        (strlen(entry->module) != module_size || strncmp(entry->module, name, module_size) != 0)) {
      continue;
    }
    if (found) return NULL;
    found = entry->type;
  }
  return found;
}

int codec_find_encoding(const char* name, enum codec_encoding* encoding) {
  for (*encoding = CODEC_DER; *encoding <= CODEC_XER; ++*encoding) {
    if (strcmp(name, encoding_names[*encoding]) == 0) return 0;
  }
  return -1;
}

static int is_valid(asn_TYPE_descriptor_t* type, const void* value, codec_error_t* error) {
  size_t size = sizeof error->text;
  return asn_check_constraints(type, value, error->text, &size) == 0;
}

static asn_dec_rval_t read_any(asn_TYPE_descriptor_t* type, enum codec_encoding encoding,
                               const char* input, size_t size, void** value) {
  /* asn1c's default of 30,000 bytes of stack is too little for a deep value. */
  asn_codec_ctx_t context = {.max_stack_size = (size_t)256 << 10};
  if (encoding == CODEC_DER) return ber_decode(&context, type, value, input, size);
  if (encoding == CODEC_UPER) return uper_decode_complete(&context, type, value, input, size);
  asn_dec_rval_t result = xer_decode(&context, type, value, input, size);
  while (result.consumed < size && isspace((unsigned char)input[result.consumed])) {
    ++result.consumed;
  }
  return result;
}

void* codec_decode(asn_TYPE_descriptor_t* type, enum codec_encoding encoding, const void* input,
                   size_t size, codec_error_t* error) {
  void* value = NULL;
  const asn_dec_rval_t result = read_any(type, encoding, input, size, &value);
  if (result.code != RC_OK) {
    snprintf(error->text, sizeof error->text,
             "this is no %s in %s, or it holds what this codec refuses", type->name,
             encoding_names[encoding]);
  } else if (result.consumed != size) {
    snprintf(error->text, sizeof error->text, "%zu more bytes follow the %s",
             size - result.consumed, type->name);
  } else if (is_valid(type, value, error)) {
    return value;
  }
  ASN_STRUCT_FREE(*type, value);
  return NULL;
}

typedef struct {
  uint8_t* bytes;
  size_t size, capacity;
} output_t;

static int append(const void* bytes, size_t size, void* key) {
  output_t* out = key;
  if (out->size + size > out->capacity) {
    uint8_t* larger = realloc(out->bytes, 2 * (out->size + size));
    if (!larger) return -1;
    out->bytes = larger;
    out->capacity = 2 * (out->size + size);
  }
  if (size > 0) memcpy(out->bytes + out->size, bytes, size);
  out->size += size;
  return 0;
}

static asn_enc_rval_t write_any(asn_TYPE_descriptor_t* type, enum codec_encoding encoding,
                                void* value, output_t* out) {
  if (encoding == CODEC_DER) return der_encode(type, value, append, out);
  if (encoding == CODEC_XER) return xer_encode(type, value, XER_F_BASIC, append, out);
  asn_enc_rval_t result = uper_encode(type, value, append, out);
  /* X.691, 11.1: a complete encoding has one byte at least. */
  if (result.encoded == 0 && append("", 1, out) != 0) result = (asn_enc_rval_t){-1, type, value};
  return result;
}

uint8_t* codec_encode(asn_TYPE_descriptor_t* type, enum codec_encoding encoding, void* value,
                      size_t* size, codec_error_t* error) {
  if (!is_valid(type, value, error)) return NULL;
  output_t out = {NULL, 0, 0};
  const asn_enc_rval_t result = write_any(type, encoding, value, &out);
  *size = out.size;
  if (result.encoded >= 0) return out.bytes;
  snprintf(error->text, sizeof error->text, "this codec cannot write this %s in %s",
           (result.failed_type ? result.failed_type : type)->name, encoding_names[encoding]);
  free(out.bytes);
  return NULL;
}
