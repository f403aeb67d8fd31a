<?xml version="1.0" encoding="utf-8"?>
<PADData xmlns="http://standards.iso.org/iso-iec/30107/-2/ed-1">
  <PADDecision>NoAttack</PADDecision>
  <CaptureContext>Identification</CaptureContext>
  <RiskLevel>75</RiskLevel>
  <CriteriaCategory>Unknown</CriteriaCategory>
</PADData>
