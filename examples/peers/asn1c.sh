#!/usr/bin/env bash
# Builds a peer for `biocodec interop` on asn1c as it is installed: DER, UPER and XER.
#
#   asn1c.sh FOLDER MODULE.asn...
#   biocodec interop --lines --peer FOLDER/peer
set -euo pipefail

folder=$1
mkdir -p "$folder"
for module in "${@:2}"; do
  # asn1c 0.9.28 has no PER for SET. With ascending tags, a SEQUENCE has the same encoding.
  sed -E 's/::= SET \{/::= [UNIVERSAL 17] IMPLICIT SEQUENCE {/; s/\] SET \{/] SEQUENCE {/' "$module" \
    >"$folder/${module##*/}"
done
cp "$(dirname "$0")/asn1c_peer.c" "$folder"
cd "$folder"
asn1c -gen-PER -fcompound-names -pdu=all ./*.asn 2>asn1c.log || { cat asn1c.log >&2; exit 1; }
rm -f converter-sample.c
cc -w -I. ./*.c -o peer
