/* Constraints, DEFAULT members, named bits and refusals. amendments_uper.c has what concerns UPER
 * alone. */

#include "amendments.h"

#include <BIT_STRING.h>
#include <UTF8String.h>
#include <asn_SET_OF.h>
#include <asn_internal.h>
#include <constr_SEQUENCE.h>

static const amendment_t* note_of(const asn_TYPE_descriptor_t* type) { return type->specifics; }

/* A type that is defined as another with a tag has that one's functions, but its own name and tags.
 * Since asn1c changes a descriptor as it is used, a copy also keeps threads apart. */
static asn_TYPE_descriptor_t stock_of(const asn_TYPE_descriptor_t* type) {
  asn_TYPE_descriptor_t stock = *note_of(type)->stock;
  stock.name = type->name;
  stock.xml_tag = type->xml_tag;
  stock.tags = type->tags;
  stock.tags_count = type->tags_count;
  return stock;
}

static int has_members(const amendment_t* note) { return note->members != NULL; }

void* amended_member(const asn_TYPE_member_t* member, const void* parent) {
  char* place = (char*)parent + member->memb_offset;
  return member->flags & ATF_POINTER ? *(void**)place : place;
}

static void** pointer_to(const asn_TYPE_member_t* member, void* parent) {
  return (void**)((char*)parent + member->memb_offset);
}

long amended_character(const uint8_t* bytes, int size) {
  long code = 0;
  while (size-- > 0) code = code << 8 | *bytes++;
  return code;
}

long amended_size(const amendment_t* note, const void* value) {
  const BIT_STRING_t* string = value;
  if (note->shape == AMENDED_LIST) return _A_CSET_FROM_VOID(value)->count;
  if (note->shape == AMENDED_BITS) return 8L * string->size - string->bits_unused;
  return note->shape == AMENDED_UTF8 ? UTF8String_length(value)
                                     : string->size / note->character_size;
}

/* X.680, 22.7: with named bits, zeros at the end do not count. DER leaves them out; the others keep
 * as many as make a size that is permitted. */
static long size_of_named_bits(const amendment_t* note, const BIT_STRING_t* string, int is_padded) {
  long size = amended_size(note, string);
  while (size > 0 && !(string->buf[(size - 1) / 8] << (size - 1) % 8 & 0x80)) --size;
  if (!is_padded) return size;
  if (size < note->root.min) size = note->root.min;
  for (int k = 0; k < note->permitted_count; ++k) {
    if (size <= note->permitted[k].max) {
      return size < note->permitted[k].min ? note->permitted[k].min : size;
    }
  }
  return size;
}

static int resize_bits(const BIT_STRING_t* from, long size, BIT_STRING_t* to) {
  const int bytes = (int)((size + 7) / 8);
  uint8_t* buffer = calloc((size_t)bytes + 1, 1);
  if (!buffer) return -1;
  if (from->size > 0) memcpy(buffer, from->buf, (size_t)(from->size < bytes ? from->size : bytes));
  *to = (BIT_STRING_t){.buf = buffer, .size = bytes, .bits_unused = (int)(8L * bytes - size)};
  return 0;
}

typedef struct {
  const char* rest;
  size_t size;
} expected_t;

/* Some of asn1c's encoders assert that the output takes all, so a difference is only noted, as a
 * null `rest`. */
static int compare_bytes(const void* bytes, size_t size, void* key) {
  expected_t* expected = key;
  const int is_same = expected->rest && size <= expected->size &&
                      (size == 0 || memcmp(bytes, expected->rest, size) == 0);
  *expected =
      is_same ? (expected_t){expected->rest + size, expected->size - size} : (expected_t){NULL, 0};
  return 0;
}

static int is_at_default(const amended_member_t* about, const asn_TYPE_member_t* member,
                         const void* parent) {
  void* value = about->default_der ? amended_member(member, parent) : NULL;
  expected_t expected = {about->default_der, about->default_size};
  return value &&
         member->type
                 ->der_encoder(member->type, value, member->tag_mode, member->tag, compare_bytes,
                               &expected)
                 .encoded >= 0 &&
         expected.rest && expected.size == 0;
}

/* X.680, 25.15: a group is there whole or not at all. */
static int lacks_part_of_group(const amendment_t* note, int addition, const void* value) {
  for (int k = 0; k < note->stock->elements_count; ++k) {
    const amended_member_t* about = &note->members[k];
    if (about->in_group && about->addition == addition && !about->optional &&
        !amended_member(&note->stock->elements[about->index], value)) {
      return 1;
    }
  }
  return 0;
}

static int fill_defaults(const amendment_t* note, void* value) {
  for (int k = 0; k < note->stock->elements_count; ++k) {
    const amended_member_t* about = &note->members[k];
    const asn_TYPE_member_t* member = &note->stock->elements[about->index];
    if (!about->default_der || amended_member(member, value) ||
        lacks_part_of_group(note, about->addition, value)) {
      continue;
    }
    if (member->type
            ->ber_decoder(NULL, member->type, pointer_to(member, value), about->default_der,
                          about->default_size, member->tag_mode)
            .code != RC_OK) {
      return -1;
    }
  }
  return 0;
}

/* What an encoder is given in the place of a value: named bits in their one size, and members at
 * their default left out, or for XER all there. Null if memory runs out. `release_view` ends it. */
static void* make_view(const amendment_t* note, void* value, enum amended_encoding encoding) {
  if (note->has_named_bits) {
    BIT_STRING_t* bits = malloc(sizeof *bits);
    if (bits &&
        resize_bits(value, size_of_named_bits(note, value, encoding != AMENDED_DER), bits) == 0) {
      return bits;
    }
    free(bits);
    return NULL;
  }
  if (!has_members(note)) return value;
  /* The specifics of SEQUENCE and SET both start with the struct's size. */
  const size_t size = (size_t) * (const int*)note->stock->specifics;
  void* copy = malloc(size);
  if (!copy) return NULL;
  memcpy(copy, value, size);
  for (int k = 0; encoding != AMENDED_XER && k < note->stock->elements_count; ++k) {
    const asn_TYPE_member_t* member = &note->stock->elements[note->members[k].index];
    if (is_at_default(&note->members[k], member, value)) *pointer_to(member, copy) = NULL;
  }
  if (encoding == AMENDED_XER) fill_defaults(note, copy); /* XER may also leave them out. */
  return copy;
}

static void release_view(const amendment_t* note, void* view, const void* value) {
  if (view == value) return;
  if (note->has_named_bits) free(((BIT_STRING_t*)view)->buf);
  for (int k = 0; has_members(note) && k < note->stock->elements_count; ++k) {
    const asn_TYPE_member_t* member = &note->stock->elements[k];
    if (!amended_member(member, value)) {
      ASN_STRUCT_FREE(*member->type, amended_member(member, view));
    }
  }
  free(view);
}

static int is_within(const amended_range_t* ranges, int count, long number) {
  for (int k = 0; k < count; ++k) {
    if (ranges[k].min <= number && number <= ranges[k].max) return 1;
  }
  return count == 0;
}

static int has_own_characters(const amendment_t* note, const OCTET_STRING_t* string) {
  for (int at = 0; note->alphabet_count > 0 && at < string->size;) {
    long code = string->buf[at++];
    if (note->shape == AMENDED_UTF8) {
      /* The first byte has a 1 for each byte of the character, and each of the others has six bits
       * of the code. */
      if (code & 0x80) {
        int more = 0;
        while (code << (more + 1) & 0x80) ++more;
        for (code &= 0x3F >> more; more > 0; --more) code = code << 6 | (string->buf[at++] & 0x3F);
      }
    } else {
      code = amended_character(string->buf + at - 1, note->character_size);
      at += note->character_size - 1;
    }
    if (!is_within(note->alphabet, note->alphabet_count, code)) return 0;
  }
  return 1;
}

static int has_needed_members(const amendment_t* note, const void* value) {
  for (int k = 0; k < note->stock->elements_count; ++k) {
    const amended_member_t* about = &note->members[k];
    const asn_TYPE_member_t* member = &note->stock->elements[about->index];
    if (about->addition == 0 && !about->optional && !amended_member(member, value)) return 0;
    if (about->in_group && amended_member(member, value) && !is_at_default(about, member, value) &&
        lacks_part_of_group(note, about->addition, value)) {
      return 0;
    }
  }
  return 1;
}

/* Without looking at members or items. */
static int is_permitted(const amendment_t* note, const void* value) {
  const OCTET_STRING_t* string = value;
  switch (note->shape) {
    case AMENDED_OTHER: return 1;
    case AMENDED_SEQUENCE:
    case AMENDED_SET: return !has_members(note) || has_needed_members(note, value);
    case AMENDED_INTEGER:
    case AMENDED_ENUMERATED:
      return is_within(note->permitted, note->permitted_count, *(const long*)value);
    case AMENDED_STRING:
    case AMENDED_UTF8:
      if (string->size % note->character_size != 0 || amended_size(note, value) < 0 ||
          !has_own_characters(note, string)) {
        return 0;
      }
      break;
    default: break;
  }
  const long size =
      note->has_named_bits ? size_of_named_bits(note, value, 1) : amended_size(note, value);
  return is_within(note->permitted, note->permitted_count, size);
}

/* A restartable decoder comes here once it has all of a value. */
static asn_dec_rval_t finish_decoding(const amendment_t* note, void* value, asn_dec_rval_t result) {
  if (result.code != RC_OK) return result;
  if (!is_permitted(note, value) || (has_members(note) && fill_defaults(note, value) != 0)) {
    result.code = RC_FAIL;
  }
  return result;
}

void amended_free(asn_TYPE_descriptor_t* type, void* value, int contents_only) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  stock.free_struct(&stock, value, contents_only);
}

int amended_print(asn_TYPE_descriptor_t* type, const void* value, int level,
                  asn_app_consume_bytes_f* out, void* key) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  return stock.print_struct(&stock, value, level, out, key);
}

ber_tlv_tag_t amended_outmost_tag(const asn_TYPE_descriptor_t* type, const void* value,
                                  int tag_mode, ber_tlv_tag_t tag) {
  const asn_TYPE_descriptor_t stock = stock_of(type);
  return asn_TYPE_outmost_tag(&stock, value, tag_mode, tag);
}

int amended_constraint(asn_TYPE_descriptor_t* type, const void* value,
                       asn_app_constraint_failed_f* report, void* key) {
  const amendment_t* note = note_of(type);
  asn_TYPE_descriptor_t stock = stock_of(type);
  if (!value || !is_permitted(note, value)) {
    if (report) {
      report(key, type, value, "%s: %s", type->name,
             value ? "constraint failed" : "value not given");
    }
    return -1;
  }
  const int has_parts = note->shape == AMENDED_OTHER || note->shape >= AMENDED_LIST;
  return has_parts ? stock.check_constraints(&stock, value, report, key) : 0;
}

asn_dec_rval_t amended_decode_ber(asn_codec_ctx_t* context, asn_TYPE_descriptor_t* type,
                                  void** value, const void* bytes, size_t size, int tag_mode) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  if (note_of(type)->refused & AMENDED_DER) ASN__DECODE_FAILED;
  const asn_dec_rval_t result = stock.ber_decoder(context, &stock, value, bytes, size, tag_mode);
  return finish_decoding(note_of(type), *value, result);
}

asn_dec_rval_t amended_decode_xer(asn_codec_ctx_t* context, asn_TYPE_descriptor_t* type,
                                  void** value, const char* name, const void* bytes, size_t size) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  if (note_of(type)->refused & AMENDED_XER) ASN__DECODE_FAILED;
  const asn_dec_rval_t result = stock.xer_decoder(context, &stock, value, name, bytes, size);
  return finish_decoding(note_of(type), *value, result);
}

asn_dec_rval_t amended_decode_uper(asn_codec_ctx_t* context, asn_TYPE_descriptor_t* type,
                                   asn_per_constraints_t* constraints, void** value,
                                   asn_per_data_t* in) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  (void)constraints; /* The amendment has them. */
  if (note_of(type)->refused & AMENDED_UPER || ASN__STACK_OVERFLOW_CHECK(context) ||
      amended_get_uper(context, note_of(type), &stock, value, in) != 0) {
    ASN__DECODE_FAILED;
  }
  return finish_decoding(note_of(type), *value, (asn_dec_rval_t){RC_OK, 0});
}

static void* start_encoding(const amendment_t* note, void* value, enum amended_encoding encoding) {
  return !value || note->refused & (int)encoding || !is_permitted(note, value)
             ? NULL
             : make_view(note, value, encoding);
}

/* The copies of descriptor and value end here, so the result must not point to them. */
static asn_enc_rval_t finish_encoding(asn_TYPE_descriptor_t* type, void* value, void* view,
                                      ssize_t size) {
  if (view) release_view(note_of(type), view, value);
  return (asn_enc_rval_t){size, size < 0 ? type : NULL, size < 0 ? value : NULL};
}

asn_enc_rval_t amended_encode_der(asn_TYPE_descriptor_t* type, void* value, int tag_mode,
                                  ber_tlv_tag_t tag, asn_app_consume_bytes_f* out, void* key) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  void* view = start_encoding(note_of(type), value, AMENDED_DER);
  return finish_encoding(
      type, value, view,
      view ? stock.der_encoder(&stock, view, tag_mode, tag, out, key).encoded : -1);
}

typedef struct {
  asn_app_consume_bytes_f* out;
  void* key;
  ssize_t size;
} text_output_t;

/* An XML parser would turn a carriage return into a line feed. */
static int put_escaped_text(const void* bytes, size_t size, void* key) {
  text_output_t* text = key;
  for (const char *rest = bytes, *end = rest + size; rest != end;) {
    const char* stop = memchr(rest, '\r', (size_t)(end - rest));
    const size_t count = stop == rest ? strlen("&#13;") : (size_t)((stop ? stop : end) - rest);
    if (text->out(stop == rest ? "&#13;" : rest, count, text->key) < 0) return -1;
    text->size += (ssize_t)count;
    rest += stop == rest ? 1 : count;
  }
  return 0;
}

/* asn1c writes a BMPString or UniversalString as UTF-8 with no escapes at all. */
static int put_wide_text(const void* bytes, size_t size, void* key) {
  OCTET_STRING_t piece = {.buf = (uint8_t*)bytes, .size = (int)size};
  return OCTET_STRING_encode_xer_utf8(&asn_DEF_UTF8String, &piece, 0, XER_F_BASIC, put_escaped_text,
                                      key)
                     .encoded < 0
             ? -1
             : 0;
}

asn_enc_rval_t amended_encode_xer(asn_TYPE_descriptor_t* type, void* value, int level,
                                  enum xer_encoder_flags_e flags, asn_app_consume_bytes_f* out,
                                  void* key) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  void* view = start_encoding(note_of(type), value, AMENDED_XER);
  if (view && note_of(type)->alphabet_count > 0) {
    text_output_t text = {out, key, 0};
    asn_app_consume_bytes_f* put =
        note_of(type)->character_size > 1 ? put_wide_text : put_escaped_text;
    const int is_written = stock.xer_encoder(&stock, view, level, flags, put, &text).encoded >= 0;
    return finish_encoding(type, value, view, is_written ? text.size : -1);
  }
  /* Only canonical XER needs a SET's members in the order of their tags. */
  if (note_of(type)->shape == AMENDED_SET && !(flags & XER_F_CANONICAL)) {
    stock.xer_encoder = SEQUENCE_encode_xer;
  }
  return finish_encoding(
      type, value, view,
      view ? stock.xer_encoder(&stock, view, level, flags, out, key).encoded : -1);
}

asn_enc_rval_t amended_encode_uper(asn_TYPE_descriptor_t* type, asn_per_constraints_t* constraints,
                                   void* value, asn_per_outp_t* out) {
  asn_TYPE_descriptor_t stock = stock_of(type);
  void* view = start_encoding(note_of(type), value, AMENDED_UPER);
  (void)constraints;
  return finish_encoding(type, value, view,
                         view ? amended_put_uper(note_of(type), &stock, view, out) : -1);
}
