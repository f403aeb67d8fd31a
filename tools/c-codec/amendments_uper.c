/* The parts of UPER that asn1c 0.9.28 lacks or gets wrong. Clause numbers are those of X.691. */

#include <BIT_STRING.h>
#include <INTEGER.h>
#include <asn_internal.h>
#include <per_opentype.h>

#include "amendments.h"

enum { LEAST_UNBOUNDED_SIZE = 65536, MOST_IN_A_SHORT_NUMBER = 63 };

static int put_bits(asn_per_outp_t* out, unsigned long number, int bits) {
  return uper_put_constrained_whole_number_u(out, number, bits);
}

static int bits_for(unsigned long span) {
  int bits = 0;
  for (; span != 0; span >>= 1) ++bits;
  return bits;
}

static int is_in_root(const amendment_t* note, long number) {
  return note->root.min <= number && number <= note->root.max;
}

/* Returns the bit, which is 0 where there is none, or else -1. */
static int get_extension_bit(const amendment_t* note, asn_per_data_t* in) {
  return note->extensible ? per_get_few_bits(in, 1) : 0;
}

static int put_extension_bit(const amendment_t* note, int is_set, asn_per_outp_t* out) {
  return note->extensible ? put_bits(out, (unsigned long)is_set, 1) : -is_set;
}

/* 13: with a lower bound, the offset from it: in a fixed width, or with no upper bound in counted
 * bytes. Else two's complement, which asn1c has right. */
static int get_integer(asn_codec_ctx_t* context, const amendment_t* note,
                       asn_TYPE_descriptor_t* stock, void** value, asn_per_data_t* in) {
  const int is_extended = get_extension_bit(note, in);
  if (is_extended < 0) return -1;
  if (is_extended || !note->has_min) {
    return stock->uper_decoder(context, stock, NULL, value, in).code == RC_OK ? 0 : -1;
  }
  const int bits = note->has_max ? note->root_bits : 8 * per_get_few_bits(in, 8);
  unsigned long offset = 0;
  if ((!note->has_max && bits <= 0) || uper_get_constrained_whole_number(in, &offset, bits) != 0 ||
      offset > (unsigned long)note->root.max - (unsigned long)note->root.min) {
    return -1;
  }
  *(long*)*value = (long)((unsigned long)note->root.min + offset);
  return 0;
}

static int put_integer(const amendment_t* note, asn_TYPE_descriptor_t* stock, long* number,
                       asn_per_outp_t* out) {
  if (put_extension_bit(note, !is_in_root(note, *number), out) != 0) return -1;
  if (!is_in_root(note, *number) || !note->has_min) {
    return stock->uper_encoder(stock, NULL, number, out).encoded < 0 ? -1 : 0;
  }
  const unsigned long offset = (unsigned long)*number - (unsigned long)note->root.min;
  if (note->has_max) return put_bits(out, offset, note->root_bits);
  const int bytes = (bits_for(offset | 1) + 7) / 8;
  return put_bits(out, (unsigned long)bytes, 8) != 0 ? -1 : put_bits(out, offset, 8 * bytes);
}

/* 14: the index in the root, or among the additions as a normally small number. */
static int get_enumerated(const amendment_t* note, long* number, asn_per_data_t* in) {
  const int is_extended = get_extension_bit(note, in);
  const long index = is_extended > 0 ? uper_get_nsnnwn(in) : per_get_few_bits(in, note->root_bits);
  if (is_extended < 0 || index < 0 ||
      index >= (is_extended ? note->number_count - note->root_count : note->root_count)) {
    return -1;
  }
  *number = note->numbers[is_extended ? note->root_count + index : index];
  return 0;
}

static int put_enumerated(const amendment_t* note, long number, asn_per_outp_t* out) {
  int index = 0;
  while (index < note->number_count && note->numbers[index] != number) ++index;
  if (index == note->number_count || put_extension_bit(note, index >= note->root_count, out) != 0) {
    return -1;
  }
  return index < note->root_count ? put_bits(out, (unsigned long)index, note->root_bits)
                                  : uper_put_nsnnwn(out, index - note->root_count);
}

/* 11.9.4 and 30.5, for asn1c's own functions: a size with no extension bit, and units that stand
 * for themselves. */
static struct asn_per_constraints_s constraints_for(const amendment_t* note, int is_extended) {
  const int is_bounded = !is_extended && note->root.max < LEAST_UNBOUNDED_SIZE;
  const int size_bits =
      is_bounded ? bits_for((unsigned long)(note->root.max - note->root.min)) : -1;
  const int unit_bits = note->per_alphabet ? note->character_bits : 8;
  return (struct asn_per_constraints_s){
      .value = {APC_CONSTRAINED, unit_bits, unit_bits, 0, (1L << unit_bits) - 1},
      .size = {is_bounded ? APC_CONSTRAINED : APC_SEMI_CONSTRAINED, size_bits, size_bits,
               is_bounded ? note->root.min : 0, is_bounded ? note->root.max : 0}};
}

/* 30.5.4: between characters and their indices in the alphabet, in place. */
static int translate(const amendment_t* note, OCTET_STRING_t* text, int to_index) {
  for (int at = 0; at < text->size; at += note->character_size) {
    const long given = amended_character(text->buf + at, note->character_size);
    long found = -1;
    long first_index = 0;
    for (int k = 0; k < note->per_alphabet_count && found < 0; ++k) {
      const amended_range_t range = note->per_alphabet[k];
      const long step = given - (to_index ? range.min : first_index);
      if (step >= 0 && step <= range.max - range.min) {
        found = step + (to_index ? first_index : range.min);
      }
      first_index += range.max - range.min + 1;
    }
    if (found < 0) return -1;
    for (int k = note->character_size; k-- > 0; found >>= 8) text->buf[at + k] = (uint8_t)found;
  }
  return 0;
}

static int get_sized(asn_codec_ctx_t* context, const amendment_t* note,
                     asn_TYPE_descriptor_t* stock, void** value, asn_per_data_t* in) {
  const int is_extended = get_extension_bit(note, in);
  const struct asn_per_constraints_s constraints = constraints_for(note, is_extended);
  if (is_extended < 0 ||
      stock->uper_decoder(context, stock, &constraints, value, in).code != RC_OK) {
    return -1;
  }
  return note->by_index ? translate(note, *value, 0) : 0;
}

static int put_sized(const amendment_t* note, asn_TYPE_descriptor_t* stock, void* value,
                     asn_per_outp_t* out) {
  const int is_extended = !is_in_root(note, amended_size(note, value));
  const struct asn_per_constraints_s constraints = constraints_for(note, is_extended);
  const OCTET_STRING_t* text = value;
  OCTET_STRING_t units = {0};
  int has_failed = put_extension_bit(note, is_extended, out) != 0;
  if (note->by_index && text->size > 0) {
    has_failed = has_failed ||
                 OCTET_STRING_fromBuf(&units, (const char*)text->buf, text->size) != 0 ||
                 translate(note, &units, 1) != 0;
    value = &units;
  }
  has_failed = has_failed || stock->uper_encoder(stock, &constraints, value, out).encoded < 0;
  free(units.buf);
  return -has_failed;
}

/* The root, a group or one addition. As the specifics of a descriptor, it lets asn1c put that into
 * an open type. */
typedef struct {
  const asn_TYPE_member_t* elements;
  const amended_member_t* first;
  const amended_member_t* end;
  int has_map;
} run_t;

static run_t next_run(const amendment_t* note, const amended_member_t* first, int addition) {
  const amended_member_t* last = note->members + note->stock->elements_count;
  run_t run = {note->stock->elements, first, first,
               addition == 0 || (first != last && first->in_group)};
  while (run.end != last && run.end->addition == addition) ++run.end;
  return run;
}

static int has_any(run_t run, const void* value) {
  for (; run.first != run.end; ++run.first) {
    if (amended_member(&run.elements[run.first->index], value)) return 1;
  }
  return 0;
}

/* 19.2 to 19.6: a bit for each optional member, and then those that are present. */
static asn_dec_rval_t get_run(asn_codec_ctx_t* context, asn_TYPE_descriptor_t* holder,
                              asn_per_constraints_t* none, void** value, asn_per_data_t* in) {
  const run_t* run = holder->specifics;
  asn_per_data_t map = *in;
  (void)none;
  for (const amended_member_t* about = run->first; about != run->end; ++about) {
    if (run->has_map && about->optional && per_get_few_bits(in, 1) < 0) ASN__DECODE_STARVED;
  }
  for (const amended_member_t* about = run->first; about != run->end; ++about) {
    if (run->has_map && about->optional && per_get_few_bits(&map, 1) == 0) continue;
    const asn_TYPE_member_t* member = &run->elements[about->index];
    void* place = (char*)*value + member->memb_offset;
    const asn_dec_rval_t result =
        member->type->uper_decoder(context, member->type, member->per_constraints,
                                   member->flags & ATF_POINTER ? place : &place, in);
    if (result.code != RC_OK) return result;
  }
  return (asn_dec_rval_t){RC_OK, 0};
}

static asn_enc_rval_t put_run(asn_TYPE_descriptor_t* holder, asn_per_constraints_t* none,
                              void* value, asn_per_outp_t* out) {
  const run_t* run = holder->specifics;
  const asn_enc_rval_t failure = {-1, NULL, NULL};
  (void)none;
  for (const amended_member_t* about = run->first; about != run->end; ++about) {
    const int is_present = amended_member(&run->elements[about->index], value) != NULL;
    if (run->has_map && about->optional ? put_bits(out, (unsigned long)is_present, 1) != 0
                                        : !is_present) {
      return failure;
    }
  }
  for (const amended_member_t* about = run->first; about != run->end; ++about) {
    const asn_TYPE_member_t* member = &run->elements[about->index];
    void* part = amended_member(member, value);
    if (part &&
        member->type->uper_encoder(member->type, member->per_constraints, part, out).encoded < 0) {
      return failure;
    }
  }
  return (asn_enc_rval_t){0, NULL, NULL};
}

/* 19.7 to 19.9: after the root come the count and the map of the additions, and each as an open
 * type. */
static int get_members(asn_codec_ctx_t* context, const amendment_t* note, void** value,
                       asn_per_data_t* in) {
  run_t run = next_run(note, note->members, 0);
  asn_TYPE_descriptor_t holder = {.name = "members", .uper_decoder = get_run, .specifics = &run};
  const int is_extended = get_extension_bit(note, in);
  if (is_extended < 0 || get_run(context, &holder, NULL, value, in).code != RC_OK) return -1;
  const long count = is_extended ? uper_get_nslength(in) : 0;
  asn_per_data_t map = *in;
  for (long k = 0; k < count; ++k) {
    if (per_get_few_bits(in, 1) < 0) return -1;
  }
  for (int addition = 1; addition <= count; ++addition) {
    run = next_run(note, run.end, addition);
    if (per_get_few_bits(&map, 1) == 0) continue;
    if (run.first == run.end
            ? uper_open_type_skip(context, in) != 0
            : uper_open_type_get(context, &holder, NULL, value, in).code != RC_OK) {
      return -1;
    }
  }
  return count < 0 ? -1 : 0;
}

static int put_members(const amendment_t* note, void* value, asn_per_outp_t* out) {
  const run_t root = next_run(note, note->members, 0);
  const run_t additions = {root.elements, root.end, note->members + note->stock->elements_count, 0};
  run_t run = root;
  asn_TYPE_descriptor_t holder = {.name = "members", .uper_encoder = put_run, .specifics = &run};
  if (put_extension_bit(note, has_any(additions, value), out) != 0 ||
      put_run(&holder, NULL, value, out).encoded < 0) {
    return -1;
  }
  if (!has_any(additions, value)) return 0;
  const int count = additions.end[-1].addition;
  if (count - 1 > MOST_IN_A_SHORT_NUMBER || uper_put_nslength(out, (size_t)count) != 0) return -1;
  for (int addition = 1; addition <= count; ++addition) {
    run = next_run(note, run.end, addition);
    if (put_bits(out, (unsigned long)has_any(run, value), 1) != 0) return -1;
  }
  run = root;
  for (int addition = 1; addition <= count; ++addition) {
    run = next_run(note, run.end, addition);
    if (has_any(run, value) && uper_open_type_put(&holder, NULL, value, out) != 0) return -1;
  }
  return 0;
}

int amended_get_uper(asn_codec_ctx_t* context, const amendment_t* note,
                     asn_TYPE_descriptor_t* stock, void** value, asn_per_data_t* in) {
  const int is_number = note->shape == AMENDED_INTEGER || note->shape == AMENDED_ENUMERATED;
  if (!*value && (is_number || note->has_own_uper)) {
    *value = calloc(1, is_number ? sizeof(long) : (size_t) * (const int*)stock->specifics);
    if (!*value) return -1;
  }
  if (note->shape == AMENDED_INTEGER) return get_integer(context, note, stock, value, in);
  if (note->shape == AMENDED_ENUMERATED) return get_enumerated(note, *value, in);
  if (note->shape >= AMENDED_BITS && note->shape <= AMENDED_LIST) {
    return get_sized(context, note, stock, value, in);
  }
  if (note->has_own_uper) return get_members(context, note, value, in);
  return stock->uper_decoder(context, stock, NULL, value, in).code == RC_OK ? 0 : -1;
}

int amended_put_uper(const amendment_t* note, asn_TYPE_descriptor_t* stock, void* value,
                     asn_per_outp_t* out) {
  if (note->shape == AMENDED_INTEGER) return put_integer(note, stock, value, out);
  if (note->shape == AMENDED_ENUMERATED) return put_enumerated(note, *(long*)value, out);
  if (note->shape >= AMENDED_BITS && note->shape <= AMENDED_LIST) {
    return put_sized(note, stock, value, out);
  }
  if (note->has_own_uper) return put_members(note, value, out);
  return stock->uper_encoder(stock, NULL, value, out).encoded < 0 ? -1 : 0;
}
