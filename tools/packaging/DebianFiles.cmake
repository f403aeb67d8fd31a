# CPack runs this on the staged files. It adds what Debian's policy asks of a package, and compresses the manuals.

set(usr ${CPACK_TEMPORARY_DIRECTORY}/usr)
set(docs ${usr}/share/doc/biocodec)

file(READ ${docs}/LICENSE.asn1c asn1c_notice)
file(WRITE ${docs}/copyright "Copyright the biocodec developers.

biocodec is under the Apache License, version 2.0: see /usr/share/common-licenses/Apache-2.0.

It contains the runtime of asn1c, which is under this notice:

${asn1c_notice}")
file(REMOVE ${docs}/LICENSE ${docs}/LICENSE.asn1c)

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${docs}/changelog "biocodec (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium

  * CHANGELOG.md has the changes.

 -- ${CPACK_PACKAGE_CONTACT}  ${date}
")
execute_process(COMMAND gzip -9n ${docs}/changelog ${usr}/share/man/man1/biocodec.1 COMMAND_ERROR_IS_FATAL ANY)
