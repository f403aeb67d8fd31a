// The program that asn1c.sh builds.

#include <asn_application.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern asn_TYPE_descriptor_t* asn_pdu_collection[];

static int is(const char* variable, const char* value) { return !strcmp(getenv(variable), value); }

static int put(const void* data, size_t size, void* file) {
  return fwrite(data, 1, size, file) == size ? 0 : -1;
}

int main(void) {
  static char input[1 << 26];
  const size_t size = fread(input, 1, sizeof input, stdin);
  asn_TYPE_descriptor_t** type = asn_pdu_collection;
  while (*type != NULL && !is("BIOCODEC_TYPE", (*type)->name)) ++type;
  if (*type == NULL) return 1;

  void* value = NULL;
  asn_dec_rval_t read = {RC_FAIL, 0};
  if (is("BIOCODEC_FROM", "der")) read = ber_decode(NULL, *type, &value, input, size);
  if (is("BIOCODEC_FROM", "uper")) read = uper_decode_complete(NULL, *type, &value, input, size);
  if (is("BIOCODEC_FROM", "xer")) read = xer_decode(NULL, *type, &value, input, size);
  if (read.code != RC_OK) return 1;

  asn_enc_rval_t written = {-1};
  if (is("BIOCODEC_TO", "der")) written = der_encode(*type, value, put, stdout);
  if (is("BIOCODEC_TO", "uper")) written = uper_encode(*type, value, put, stdout);
  if (is("BIOCODEC_TO", "xer")) written = xer_encode(*type, value, XER_F_BASIC, put, stdout);
  return written.encoded < 0;
}
