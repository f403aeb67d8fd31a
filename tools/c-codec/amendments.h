/* What asn1c 0.9.28 cannot be told, or gets wrong, about a type.
 *
 * The descriptor asn_DEF_T of such a type has the functions below. They put that right, and leave
 * all else to the descriptor that asn1c has made. A program uses it as it would any other. */
#ifndef BIOCODEC_AMENDMENTS_H
#define BIOCODEC_AMENDMENTS_H

#include <asn_application.h>
#include <limits.h>

enum amended_shape {
  AMENDED_OTHER,
  AMENDED_INTEGER,
  AMENDED_ENUMERATED,
  AMENDED_BITS,
  AMENDED_STRING,
  AMENDED_UTF8,
  AMENDED_LIST,
  AMENDED_SEQUENCE,
  AMENDED_SET
};
enum amended_encoding { AMENDED_DER = 1, AMENDED_UPER = 2, AMENDED_XER = 4 };

typedef struct {
  long min, max;
} amended_range_t;

/* The members of a SEQUENCE or SET, in the order of PER: the root, then the additions. */
typedef struct {
  int index;    /* Among asn1c's elements. */
  int addition; /* Which one it belongs to, from 1. */
  int in_group; /* Within [[ ]]. */
  int optional; /* OPTIONAL or DEFAULT. */
  const char* default_der;
  size_t default_size;
} amended_member_t;

typedef struct {
  asn_TYPE_descriptor_t* stock; /* As asn1c has made it. */
  enum amended_shape shape;
  int refused; /* The encodings in which every value of it is refused. */

  /* Of a number or a size. With no ranges, any is permitted. */
  const amended_range_t* permitted;
  int permitted_count;
  amended_range_t root; /* As PER sees it. LONG_MIN and LONG_MAX may stand for no bound. */
  int has_min, has_max;
  int root_bits; /* Of a number with both bounds. */
  int extensible;

  /* Of a string. */
  int character_size;
  int has_named_bits;
  const amended_range_t* alphabet;
  int alphabet_count;
  const amended_range_t* per_alphabet; /* Null if PER writes octets. */
  int per_alphabet_count;
  int character_bits;
  int by_index; /* PER writes a character's index in that alphabet. */

  /* Of an enumeration, in the order of PER. */
  const long* numbers;
  int number_count;
  int root_count;

  const amended_member_t* members;
  int has_own_uper; /* It has groups, or another order than asn1c would take. */
} amendment_t;

asn_struct_free_f amended_free;
asn_struct_print_f amended_print;
asn_constr_check_f amended_constraint;
ber_type_decoder_f amended_decode_ber;
der_type_encoder_f amended_encode_der;
xer_type_decoder_f amended_decode_xer;
xer_type_encoder_f amended_encode_xer;
per_type_decoder_f amended_decode_uper;
per_type_encoder_f amended_encode_uper;
asn_outmost_tag_f amended_outmost_tag;

/* Between the two source files. The UPER functions return 0, or -1 if they fail. */
int amended_get_uper(asn_codec_ctx_t* context, const amendment_t* note,
                     asn_TYPE_descriptor_t* stock, void** value, asn_per_data_t* in);
int amended_put_uper(const amendment_t* note, asn_TYPE_descriptor_t* stock, void* value,
                     asn_per_outp_t* out);
/* Null if it is absent. */
void* amended_member(const asn_TYPE_member_t* member, const void* parent);
long amended_character(const uint8_t* bytes, int size);
/* Items, bits, bytes or characters. */
long amended_size(const amendment_t* note, const void* value);

#endif
