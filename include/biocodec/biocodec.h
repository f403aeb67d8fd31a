/* The C API: bytes in, and bytes or JSON out. Any thread may call it, and no exception leaves it.
 *
 * `options` is a JSON object such as {"from": "pad:uper"}, or NULL; docs/bindings.md lists the
 * keys. Each call returns a result, which the caller frees. It is NULL only if memory ran out, and
 * the functions on results take NULL for such an error. */
#ifndef BIOCODEC_H
#define BIOCODEC_H

#include <stddef.h>
#include <stdint.h>

#define BIOCODEC_C_API __attribute__((visibility("default")))

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTNEXTLINE(modernize-use-using,readability-identifier-naming) */
typedef struct biocodec_result biocodec_result;

BIOCODEC_C_API const char* biocodec_version(void);

/* `to` is KIND, ENCODING or KIND:ENCODING, as on the command line. */
BIOCODEC_C_API biocodec_result* biocodec_transcode(const uint8_t* input, size_t size,
                                                   const char* to, const char* options);
/* These give the JSON of the commands of their names. */
BIOCODEC_C_API biocodec_result* biocodec_inspect(const uint8_t* input, size_t size,
                                                 const char* options);
BIOCODEC_C_API biocodec_result* biocodec_validate(const uint8_t* input, size_t size,
                                                  const char* options);
BIOCODEC_C_API biocodec_result* biocodec_diff(const uint8_t* left, size_t left_size,
                                              const uint8_t* right, size_t right_size,
                                              const char* options);
/* Gives SVG. */
BIOCODEC_C_API biocodec_result* biocodec_render(const uint8_t* input, size_t size,
                                                const char* options);

/* The output, with a zero byte after it. It lives as long as the result, as do the texts below. */
BIOCODEC_C_API const uint8_t* biocodec_result_data(const biocodec_result* result);
BIOCODEC_C_API size_t biocodec_result_size(const biocodec_result* result);
/* NULL on success; else JSON with category, code, message and place. */
BIOCODEC_C_API const char* biocodec_result_error(const biocodec_result* result);
/* A JSON array of warnings, each with code, message and place. */
BIOCODEC_C_API const char* biocodec_result_diagnostics(const biocodec_result* result);
BIOCODEC_C_API void biocodec_result_free(biocodec_result* result);

#ifdef __cplusplus
}
#endif

#endif
