/* Writes PAD data with the added member, as DER. */

#include "PADData.h"
#include "codec.h"

int main(void) {
  PADDecision_t decision = PADDecision_attack;
  UTF8String_t site = {.buf = (uint8_t*)"Gate 4", .size = 6};
  PADData_t pad = {.padDecision = &decision, .site = &site};
  codec_error_t error;
  size_t size = 0;
  uint8_t* der = codec_encode(&asn_DEF_PADData, CODEC_DER, &pad, &size, &error);
  if (!der) {
    fprintf(stderr, "%s\n", error.text);
    return 1;
  }
  fwrite(der, 1, size, stdout);
  free(der);
  return 0;
}
