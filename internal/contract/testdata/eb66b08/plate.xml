<?xml version="1.0" encoding="ISO-8859-1"?>
<NC-DATA xmlns="urn:dstv:nc">
  <workpiece order="HALL-7" drawing="D-120" part-number="2" position="P7" material="S275JR" count="8" weightpm="94.2" surface="2" single-part-number="position" positioning="per-order">
    <extension>
      <comment text=" Gusset plate"/>
    </extension>
    <part-info>
      <common text="GUSSET"/>
    </part-info>
    <plate name="PL12*200" thickness="12" width="200" length="300">
      <hl level="f">
        <hljob reference="b" diameter="22">
          <vertex x="50" y="50"/>
        </hljob>
        <hljob reference="b" diameter="22">
          <vertex x="50" y="140"/>
        </hljob>
        <ohjob reference="b" diameter="18" width="60">
          <vertex x="170" y="50"/>
        </ohjob>
      </hl>
      <ol level="f">
        <cojob reference="b" location="outer">
          <vertex x="0" y="0"/>
          <vertex x="300" y="0"/>
          <vertex x="300" y="90"/>
          <vertex x="190" y="200"/>
          <vertex x="30" y="200"/>
          <segment>
            <fillet r="30"/>
          </segment>
          <vertex x="0" y="170"/>
          <vertex x="0" y="0"/>
        </cojob>
      </ol>
      <si level="f">
        <sijob reference="b" text-height="15" text="P7">
          <vertex x="110" y="120"/>
        </sijob>
      </si>
    </plate>
  </workpiece>
</NC-DATA>
