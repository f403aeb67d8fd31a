/* Exports the PAD data on standard input as XML, through the C API. */

#include <biocodec/biocodec.h>
#include <stdio.h>

int main(void) {
  static uint8_t input[1 << 24];
  const size_t size = fread(input, 1, sizeof input, stdin);
  biocodec_result* result = biocodec_transcode(input, size, "pad:xml", NULL);
  const char* error = biocodec_result_error(result);
  const int failed = error != NULL;
  fprintf(stderr, "%s\n", failed ? error : biocodec_result_diagnostics(result));
  fwrite(biocodec_result_data(result), 1, biocodec_result_size(result), stdout);
  biocodec_result_free(result);
  return failed;
}
