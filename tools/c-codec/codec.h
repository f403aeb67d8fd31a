/* Any type of this codec by its name, to and from whole messages. asn1c's own functions work too.
 */
#ifndef BIOCODEC_CODEC_H
#define BIOCODEC_CODEC_H

#include <asn_application.h>

#ifdef __cplusplus
extern "C" {
#endif

enum codec_encoding { CODEC_DER, CODEC_UPER, CODEC_XER };

typedef struct {
  const char* module;
  asn_TYPE_descriptor_t* type;
} codec_type_t;

/* Every type that the modules define. The last entry is null. */
extern const codec_type_t codec_types[];

/* By "Type" or "Module.Type". Null if there is none, or if there are several. */
asn_TYPE_descriptor_t* codec_find_type(const char* name);
/* By "der", "uper" or "xer". Returns 0, or -1 for any other. */
int codec_find_encoding(const char* name, enum codec_encoding* encoding);

/* What went wrong, as a sentence. */
typedef struct {
  char text[256];
} codec_error_t;

/* Reads all of the input, and checks the constraints. Free the result with ASN_STRUCT_FREE. Null if
 * it fails. */
void* codec_decode(asn_TYPE_descriptor_t* type, enum codec_encoding encoding, const void* input,
                   size_t size, codec_error_t* error);
/* Checks the constraints. Free the result with `free`. Null if it fails. */
uint8_t* codec_encode(asn_TYPE_descriptor_t* type, enum codec_encoding encoding, void* value,
                      size_t* size, codec_error_t* error);

#ifdef __cplusplus
}
#endif

#endif
