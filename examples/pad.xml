<?xml version="1.0" encoding="utf-8"?>
<!-- Synthetic: the result of a liveness check. -->
<PADData xmlns="http://standards.iso.org/iso-iec/30107/-2/ed-1">
  <PADDecision>NoAttack</PADDecision>
  <PADScoreBlockSequence>
    <PADScoreBlock>
      <VendorId>0101</VendorId>
      <MechanismId>0002</MechanismId>
      <PADScore>
        <Score>12</Score>
      </PADScore>
    </PADScoreBlock>
  </PADScoreBlockSequence>
  <PADChallenge>
    <Challenge>look left</Challenge>
  </PADChallenge>
  <PADDataCaptureDateTime>2026-03-14T09:26:53Z</PADDataCaptureDateTime>
</PADData>
