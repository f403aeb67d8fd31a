# Copies asn1c's runtime from the installed package into the build tree and mends it.
# docs/architecture.md lists the defects; tests/unit/asn1c_defects_test.cpp holds a test for each.

find_program(ASN1C_EXECUTABLE asn1c REQUIRED)
execute_process(COMMAND ${ASN1C_EXECUTABLE} -v ERROR_VARIABLE asn1c_version OUTPUT_QUIET)
if(NOT asn1c_version MATCHES "v0\\.9\\.28")
  message(FATAL_ERROR "biocodec needs asn1c 0.9.28; ${ASN1C_EXECUTABLE} is: ${asn1c_version}")
endif()
get_filename_component(asn1c_bin ${ASN1C_EXECUTABLE} DIRECTORY)
find_path(ASN1C_SKELETONS constr_TYPE.h HINTS ${asn1c_bin}/../share/asn1c /usr/share/asn1c REQUIRED)

set(asn1c_runtime_dir ${PROJECT_BINARY_DIR}/asn1c-runtime)
set(asn1c_units
    BIT_STRING BOOLEAN GeneralizedTime IA5String INTEGER NativeEnumerated NativeInteger
    OCTET_STRING PrintableString UTF8String VisibleString asn_SEQUENCE_OF asn_SET_OF
    asn_codecs_prim ber_decoder ber_tlv_length ber_tlv_tag constr_CHOICE constr_SEQUENCE
    constr_SEQUENCE_OF constr_SET_OF constr_TYPE constraints der_encoder per_decoder per_encoder
    per_opentype per_support xer_decoder xer_encoder xer_support)
list(TRANSFORM asn1c_units APPEND .c OUTPUT_VARIABLE asn1c_sources)
file(GLOB asn1c_headers RELATIVE ${ASN1C_SKELETONS} ${ASN1C_SKELETONS}/*.h)
foreach(name IN LISTS asn1c_sources asn1c_headers)
  file(READ ${ASN1C_SKELETONS}/${name} text_of_${name})
endforeach()

function(mend name old new)
  string(FIND "${text_of_${name}}" "${old}" position)
  if(position EQUAL -1)
    message(FATAL_ERROR "${ASN1C_SKELETONS}/${name} is not asn1c 0.9.28's: it lacks '${old}'")
  endif()
  string(REPLACE "${old}" "${new}" text "${text_of_${name}}")
  set(text_of_${name} "${text}" PARENT_SCOPE)
endfunction()

# Debug output is off, but its arguments are still formatted, into static buffers.
mend(asn_internal.h "#define\tASN1C_ENVIRONMENT_VERSION"
     "#define ASN_DEBUG(...) ((void)0)\n#define\tASN1C_ENVIRONMENT_VERSION")

# The UPER decoders tell neither where they are nor what they skip. Two hooks do.
mend(asn_codecs.h "} asn_codec_ctx_t;" "  const struct asn_uper_hooks_s *hooks;\n} asn_codec_ctx_t;")
mend(constr_TYPE.h "} asn_TYPE_member_t;" [[} asn_TYPE_member_t;
typedef struct asn_uper_hooks_s {
  asn_dec_rval_t (*decode_member)(asn_codec_ctx_t *, asn_TYPE_descriptor_t *,
                                  asn_per_constraints_t *, void **, asn_per_data_t *);
  void (*enter_member)(asn_codec_ctx_t *, const asn_TYPE_member_t *);
  void (*skipped_extension)(asn_codec_ctx_t *, const asn_per_data_t *);
} asn_uper_hooks_t;
#define ASN_HOOKED(ctx) ((ctx) && (ctx)->hooks)
#define ASN_ENTER_MEMBER(ctx, elm) (ASN_HOOKED(ctx) ? (ctx)->hooks->enter_member(ctx, elm) : (void)0)
#define ASN_UPER_DECODER(ctx, td) (ASN_HOOKED(ctx) ? (ctx)->hooks->decode_member : (td)->uper_decoder)
]])
foreach(name constr_CHOICE.c constr_SEQUENCE.c constr_SET_OF.c)
  mend(${name} "elm->type->uper_decoder("
       "(ASN_ENTER_MEMBER(opt_codec_ctx, elm), ASN_UPER_DECODER(opt_codec_ctx, elm->type))(")
endforeach()
foreach(name constr_CHOICE.c constr_SEQUENCE.c)
  mend(${name} "rv = uper_open_type_get(" "rv = (ASN_ENTER_MEMBER(opt_codec_ctx, elm), uper_open_type_get)(")
endforeach()
mend(per_opentype.c "rv = td->uper_decoder(ctx, td, constraints, sptr, &spd);"
     "spd.moved = pd->moved - spd.nbits;
      rv = (sptr ? ASN_UPER_DECODER(ctx, td) : td->uper_decoder)(ctx, td, constraints, sptr, &spd);")

# X.691, 19.9: skip every unknown extension, whatever its length, and not only the first.
mend(per_opentype.c "per_get_few_bits(pd, 24) >= 0" "per_get_few_bits(pd, 8) >= 0")
mend(constr_SEQUENCE.c "if(uper_open_type_skip(opt_codec_ctx, pd)) {"
     "if(ASN_HOOKED(opt_codec_ctx)) opt_codec_ctx->hooks->skipped_extension(opt_codec_ctx, pd);
      if(!uper_open_type_skip(opt_codec_ctx, pd)) continue; else {")

# X.691, 14: an enumeration may be negative, and a later module may add to it.
mend(NativeEnumerated.c "if(native < 0) ASN__ENCODE_FAILED;" "")
mend(NativeEnumerated.c "if(value >= specs->map_count)"
     "if(value >= specs->map_count) { *native = LONG_MIN; return rval; }\n if(0)")

# X.691, 11.9.3.8.3: after a last fragment of 16K, 32K, 48K or 64K comes a length of zero.
mend(constr_SEQUENCE_OF.c "for(seq = -1; seq < list->count;) {"
     "int unclosed = 0;\n for(seq = -1; seq < list->count || unclosed;) {")
mend(constr_SEQUENCE_OF.c "if(mayEncode < 0) ASN__ENCODE_FAILED;"
     "if(mayEncode < 0) ASN__ENCODE_FAILED;\n unclosed = mayEncode >= 16384;")
mend(OCTET_STRING.c "sizeinunits -= maySave;"
     "sizeinunits -= maySave;
      if(!sizeinunits && maySave >= 16384 && uper_put_length(po, 0)) ASN__ENCODE_FAILED;")
mend(per_opentype.c "toGo -= maySave;"
     "toGo -= maySave;\n if(!toGo && maySave >= 16384 && uper_put_length(po, 0)) { toGo = 1; break; }")

# X.691, 30.5: a PrintableString character takes seven bits.
mend(PrintableString.c "{ APC_CONSTRAINED, 4, 4, 0x20, 0x39 }" "{ APC_CONSTRAINED, 7, 7, 0x20, 0x7a }")

# An integer of no octets is not zero.
mend(INTEGER.c "st->buf[st->size] = 0;\t/* JIC */" "if(!st->size) ASN__DECODE_FAILED;\n st->buf[st->size] = 0;")

# Times are checked by the glue and then written as they are, never through the host's zone.
mend(GeneralizedTime.c "\tGeneralizedTime_encode_der," "\tOCTET_STRING_encode_der,")

# Undefined behaviour: an offset from a null pointer; shifts of negative numbers and into the sign bit.
mend(per_opentype.c "bufLen + chunk_bytes > bufSize" "bufLen + chunk_bytes >= bufSize")
mend(per_opentype.c "bufSize = chunk_bytes + (bufSize << 2);" "bufSize = 1 + chunk_bytes + (bufSize << 1);")
mend(INTEGER.c "l = (l << 8) | *b;" "l = ((unsigned long)l << 8) | *b;")
mend(per_support.c "(buf[0] << 24)" "((uint32_t)buf[0] << 24)")

# Speed. The UPER encoder allocates for each integer, and writes presence bits one at a time.
mend(NativeInteger.c [[ASN_DEBUG("Encoding NativeInteger %s %ld (UPER)", td->name, native);]] [[
  if(!constraints) constraints = td->per_constraints;
  const asn_per_constraint_t *ct = constraints ? &constraints->value : 0;
  if(ct && ct->flags == APC_CONSTRAINED && ct->range_bits >= 0 && ct->range_bits < 32
     && native >= ct->lower_bound && native <= ct->upper_bound) {
    if(per_put_few_bits(po, native - ct->lower_bound, ct->range_bits)) ASN__ENCODE_FAILED;
    er.encoded = 0;
    ASN__ENCODED_OK(er);
  }]])
mend(constr_SEQUENCE.c "/* Encode a presence bitmap */" "uint32_t presence = 0;")
mend(constr_SEQUENCE.c "if(per_put_few_bits(po, present, 1))"
     "presence = presence << 1 | present;
      if((i % 16 == 15 || i + 1 == specs->roms_count) && per_put_few_bits(po, presence, i % 16 + 1))")

# Writing through file(CONFIGURE) keeps the time stamps of unchanged files.
foreach(name IN LISTS asn1c_sources asn1c_headers)
  set(text "${text_of_${name}}")
  file(CONFIGURE OUTPUT ${asn1c_runtime_dir}/${name} CONTENT "@text@" @ONLY)
endforeach()
list(TRANSFORM asn1c_sources PREPEND ${asn1c_runtime_dir}/)
