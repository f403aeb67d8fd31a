// Made by the target `regenerate`. Do not edit.
#include "glue/schema/tables.hpp"

namespace biocodec::glue {

using namespace std::string_view_literals;

std::span<const XmlBinding> pad_xml_bindings() {
  static constexpr XmlBinding rows[] = {
    {0, "PADData"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::members, ""sv, {}, {}, ""sv},
    {1, "PADDecision"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::enumeration, "padDecision"sv, {}, {}, ""sv},
    {2, "FailureToCompute"sv, ""sv, XmlForm::word, ""sv, -1, {}, ""sv},
    {2, "NoAttack"sv, ""sv, XmlForm::word, ""sv, 0, {}, ""sv},
    {2, "Attack"sv, ""sv, XmlForm::word, ""sv, 1, {}, ""sv},
    {1, "PADScoreBlockSequence"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::wrapped_list, "padScoreBlockSequence"sv, 0, {}, ""sv},
    {2, "PADScoreBlock"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::members, ""sv, {}, {}, ""sv},
    {3, "VendorId"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::hex, "vendorId"sv, 2, 2, ""sv},
    {3, "MechanismId"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::hex, "mechanismId"sv, 2, 2, ""sv},
    {3, "PADScore"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::alternatives, "padScore"sv, {}, {}, ""sv},
    {4, "Score"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::integer, ""sv, 0, 100, ""sv},
    {4, "FailureToCompute"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::marker, ""sv, -1, {}, ""sv},
    {1, "PADExtendedDataSequence"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::wrapped_list, "padExtendedDataSequence"sv, 0, {}, ""sv},
    {2, "PADExtendedDataBlock"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::members, ""sv, {}, {}, ""sv},
    {3, "VendorId"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::hex, "vendorId"sv, 2, 2, ""sv},
    {3, "MechanismId"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::hex, "mechanismId"sv, 2, 2, ""sv},
    {3, "Data"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::base64, "data"sv, {}, {}, ""sv},
    {1, "CaptureContext"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::enumeration, "captureContext"sv, {}, {}, ""sv},
    {2, "Enrolment"sv, ""sv, XmlForm::word, ""sv, 0, {}, ""sv},
    {2, "Verification"sv, ""sv, XmlForm::word, ""sv, 1, {}, ""sv},
    {2, "Identification"sv, ""sv, XmlForm::word, ""sv, 2, {}, ""sv},
    {1, "SupervisionLevel"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::enumeration, "supervisionLevel"sv, {}, {}, ""sv},
    {2, "Unknown"sv, ""sv, XmlForm::word, ""sv, 0, {}, ""sv},
    {2, "Controlled"sv, ""sv, XmlForm::word, ""sv, 1, {}, ""sv},
    {2, "Assisted"sv, ""sv, XmlForm::word, ""sv, 2, {}, ""sv},
    {2, "Observed"sv, ""sv, XmlForm::word, ""sv, 3, {}, ""sv},
    {2, "Unattended"sv, ""sv, XmlForm::word, ""sv, 4, {}, ""sv},
    {1, "RiskLevel"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::integer, "riskLevel"sv, 0, 100, ""sv},
    {1, "CriteriaCategory"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::enumeration, "criteriaCategory"sv, {}, {}, ""sv},
    {2, "Unknown"sv, ""sv, XmlForm::word, ""sv, 0, {}, ""sv},
    {2, "Individual"sv, ""sv, XmlForm::word, ""sv, 1, {}, ""sv},
    {2, "Common"sv, ""sv, XmlForm::word, ""sv, 2, {}, ""sv},
    {1, "PADParameter"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::text, "padParameter"sv, {}, {}, ""sv},
    {1, "PADChallenge"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::wrapped_list, "padChallenge"sv, 0, {}, ""sv},
    {2, "Challenge"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::text, ""sv, {}, {}, ""sv},
    {1, "PADDataCaptureDateTime"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::date_time, "padDataCaptureDateTime"sv, {}, {}, ""sv},
    {1, "CaptureDevice"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::members, "captureDevice"sv, {}, {}, ""sv},
    {2, "VendorId"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::hex, "vendorId"sv, 2, 2, ""sv},
    {2, "ModelId"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::hex, "modelId"sv, 2, 2, ""sv},
    {2, "SerialNumber"sv, "http://standards.iso.org/iso-iec/30107/-2/ed-1"sv, XmlForm::text, "serialNumber"sv, {}, {}, ""sv},
  };
  return rows;
}

SourceFile pad_xsd() {
  return {"PADdata.xsd"sv,
    "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
    "<!--\n"
    "  PAD data as XML (ISO/IEC 30107-2:2017, A.2). This is not ISO's file.\n"
    "\n"
    "  Attested by example B.2: the namespace, PADData, PADDecision and its value NoAttack,\n"
    "  PADScoreBlockSequence, PADScoreBlock, VendorId, MechanismId, PADScore and Score.\n"
    "\n"
    "  Inferred from the ASN.1 module after that pattern: every other element and value, the order of\n"
    "  the elements that B.2 does not show, and all type names.\n"
    "-->\n"
    "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\"\n"
    "           xmlns=\"http://standards.iso.org/iso-iec/30107/-2/ed-1\"\n"
    "           targetNamespace=\"http://standards.iso.org/iso-iec/30107/-2/ed-1\"\n"
    "           elementFormDefault=\"qualified\">\n"
    "\n"
    "  <xs:element name=\"PADData\" type=\"PADDataType\"/>\n"
    "\n"
    "  <xs:complexType name=\"PADDataType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"PADDecision\" type=\"PADDecisionType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"PADScoreBlockSequence\" type=\"PADScoreBlockSequenceType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"PADExtendedDataSequence\" type=\"PADExtendedDataSequenceType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"CaptureContext\" type=\"CaptureContextType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"SupervisionLevel\" type=\"SupervisionLevelType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"RiskLevel\" type=\"PercentType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"CriteriaCategory\" type=\"CriteriaCategoryType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"PADParameter\" type=\"PrintableType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"PADChallenge\" type=\"PADChallengeType\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"PADDataCaptureDateTime\" type=\"xs:dateTime\" minOccurs=\"0\"/>\n"
    "      <xs:element name=\"CaptureDevice\" type=\"CaptureDeviceType\" minOccurs=\"0\"/>\n"
    "      <xs:any namespace=\"##other\" processContents=\"skip\" minOccurs=\"0\" maxOccurs=\"unbounded\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"PADScoreBlockSequenceType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"PADScoreBlock\" type=\"PADScoreBlockType\" minOccurs=\"0\" maxOccurs=\"unbounded\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"PADScoreBlockType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"VendorId\" type=\"IdType\"/>\n"
    "      <xs:element name=\"MechanismId\" type=\"IdType\"/>\n"
    "      <xs:element name=\"PADScore\" type=\"PADScoreType\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"PADScoreType\">\n"
    "    <xs:choice>\n"
    "      <xs:element name=\"Score\" type=\"PercentType\"/>\n"
    "      <xs:element name=\"FailureToCompute\">\n"
    "        <xs:complexType/>\n"
    "      </xs:element>\n"
    "    </xs:choice>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"PADExtendedDataSequenceType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"PADExtendedDataBlock\" type=\"PADExtendedDataBlockType\" minOccurs=\"0\" maxOccurs=\"unbounded\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"PADExtendedDataBlockType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"VendorId\" type=\"IdType\"/>\n"
    "      <xs:element name=\"MechanismId\" type=\"IdType\"/>\n"
    "      <xs:element name=\"Data\" type=\"xs:base64Binary\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"PADChallengeType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"Challenge\" type=\"PrintableType\" minOccurs=\"0\" maxOccurs=\"unbounded\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:complexType name=\"CaptureDeviceType\">\n"
    "    <xs:sequence>\n"
    "      <xs:element name=\"VendorId\" type=\"IdType\"/>\n"
    "      <xs:element name=\"ModelId\" type=\"IdType\"/>\n"
    "      <xs:element name=\"SerialNumber\" type=\"PrintableType\" minOccurs=\"0\"/>\n"
    "    </xs:sequence>\n"
    "  </xs:complexType>\n"
    "\n"
    "  <xs:simpleType name=\"PADDecisionType\">\n"
    "    <xs:restriction base=\"xs:token\">\n"
    "      <xs:enumeration value=\"FailureToCompute\"/>\n"
    "      <xs:enumeration value=\"NoAttack\"/>\n"
    "      <xs:enumeration value=\"Attack\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "  <xs:simpleType name=\"CaptureContextType\">\n"
    "    <xs:restriction base=\"xs:token\">\n"
    "      <xs:enumeration value=\"Enrolment\"/>\n"
    "      <xs:enumeration value=\"Verification\"/>\n"
    "      <xs:enumeration value=\"Identification\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "  <xs:simpleType name=\"SupervisionLevelType\">\n"
    "    <xs:restriction base=\"xs:token\">\n"
    "      <xs:enumeration value=\"Unknown\"/>\n"
    "      <xs:enumeration value=\"Controlled\"/>\n"
    "      <xs:enumeration value=\"Assisted\"/>\n"
    "      <xs:enumeration value=\"Observed\"/>\n"
    "      <xs:enumeration value=\"Unattended\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "  <xs:simpleType name=\"CriteriaCategoryType\">\n"
    "    <xs:restriction base=\"xs:token\">\n"
    "      <xs:enumeration value=\"Unknown\"/>\n"
    "      <xs:enumeration value=\"Individual\"/>\n"
    "      <xs:enumeration value=\"Common\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "  <xs:simpleType name=\"IdType\">\n"
    "    <xs:restriction base=\"xs:hexBinary\">\n"
    "      <xs:length value=\"2\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "  <xs:simpleType name=\"PercentType\">\n"
    "    <xs:restriction base=\"xs:integer\">\n"
    "      <xs:minInclusive value=\"0\"/>\n"
    "      <xs:maxInclusive value=\"100\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "  <xs:simpleType name=\"PrintableType\">\n"
    "    <xs:restriction base=\"xs:string\">\n"
    "      <xs:pattern value=\"[A-Za-z0-9 '()+,\\-./:=?]*\"/>\n"
    "    </xs:restriction>\n"
    "  </xs:simpleType>\n"
    "\n"
    "</xs:schema>\n"
    ""sv};
}

}  // namespace biocodec::glue
