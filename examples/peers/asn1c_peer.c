// The program that asn1c.sh builds. It speaks both protocols of `biocodec interop`.

#include <asn_application.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern asn_TYPE_descriptor_t* asn_pdu_collection[];

static unsigned char input[1 << 26];

static int put(const void* data, size_t size, void* file) {
  return fwrite(data, 1, size, file) == size ? 0 : -1;
}

// Returns whether it could.
static int recode(const char* name, const char* from, const char* to, size_t size, FILE* output) {
  asn_TYPE_descriptor_t** type = asn_pdu_collection;
  while (*type != NULL && strcmp(name, (*type)->name) != 0) ++type;
  if (*type == NULL) return 0;

  void* value = NULL;
  asn_dec_rval_t read = {RC_FAIL, 0};
  if (!strcmp(from, "der")) read = ber_decode(NULL, *type, &value, input, size);
  if (!strcmp(from, "uper")) read = uper_decode_complete(NULL, *type, &value, input, size);
  if (!strcmp(from, "xer")) read = xer_decode(NULL, *type, &value, input, size);
  if (read.code != RC_OK) return 0;

  asn_enc_rval_t written = {-1};
  if (!strcmp(to, "der")) written = der_encode(*type, value, put, output);
  if (!strcmp(to, "uper")) written = uper_encode(*type, value, put, output);
  if (!strcmp(to, "xer")) written = xer_encode(*type, value, XER_F_BASIC, put, output);
  ASN_STRUCT_FREE(**type, value);
  return written.encoded >= 0;
}

static void answer(char* line) {
  const char* fields[4];  // Kind, type, from and to.
  for (int k = 0; k < 4; ++k) fields[k] = strsep(&line, " ");
  size_t size = 0;
  for (; line[0] != '\n' && size < sizeof input; line += 2) {
    input[size++] = strtoul((char[]){line[0], line[1], 0}, NULL, 16);
  }
  char* output = NULL;
  size_t output_size = 0;
  FILE* stream = open_memstream(&output, &output_size);
  const int could = recode(fields[1], fields[2], fields[3], size, stream);
  fclose(stream);
  printf(could ? "ok " : "refused");
  for (size_t k = 0; could && k < output_size; ++k) printf("%02X", (unsigned char)output[k]);
  printf("\n");
  fflush(stdout);
  free(output);
}

int main(void) {
  const char* protocol = getenv("BIOCODEC_PROTOCOL");
  if (protocol == NULL || strcmp(protocol, "lines") != 0) {
    const size_t size = fread(input, 1, sizeof input, stdin);
    return !recode(getenv("BIOCODEC_TYPE"), getenv("BIOCODEC_FROM"), getenv("BIOCODEC_TO"), size,
                   stdout);
  }
  char* line = NULL;
  size_t room = 0;
  while (getline(&line, &room, stdin) > 0) answer(line);
  return 0;
}
