<?xml version="1.0" encoding="ISO-8859-1"?>
<NC-DATA xmlns="urn:dstv:nc" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:dstv:nc dstv-nc-8.0.xsd">
 <extension><comment text=" before"/></extension>
 <workpiece order="J1" drawing="D2" part-number="T3" position="P4" material="S235" count="6" weightpm="22.4" surface="0.768"
   single-part-number="part-number" positioning="per-drawing">
  <extension><comment text="&lt;inside&gt;"/></extension>
  <part-info><common text="Träger&#10;&#10;third"/></part-info>
  <creator system="CAD" release="2" company="A &amp; B" user="kb"/>
  <project orderer="Works" audited-by="ab"/>
  <profile name="Z200" family="SO" length="1500" sawinglength="1510" height="200" flange-height="100" flange-thickness="8.5"
    web-thickness="5.6" radius="12" flange-radius="4">
   <extension><comment text="after"/></extension>
   <global>
    <st><ptjob base="red"/><ptjob top="grey"/><dsjob type="Sa2"/><cijob type="hot"/></st>
    <mi>
     <pljob><side end="l"/><mitre a="1" level="f"/></pljob>
     <pljob><side end="r"/><mitre a="2" level="f"/></pljob>
     <pljob><side end="l"/><mitre a="3" level="b"/></pljob>
     <pljob><side end="r"/><mitre a="4" level="b"/></pljob>
     <pljob><point x="1" y="2" z="3"/><vector x="-1" y="0" z="0"/></pljob>
    </mi>
    <to min="-1" max="2"/>
    <pr><cojob location="outer"><vertex x="0" y="0"/><vertex x="0" y="9"/><segment><fillet r="5"/></segment><vertex x="0" y="0"/></cojob></pr>
    <ca><cajob a="-90" r="15"><vertex x="1" y="2"/><vertex x="3" y="4"/></cajob></ca>
    <pl>
     <pljob name="1"><point x="0" y="0" z="9"/><point x="100" y="0" z="9"/><point x="0" y="100" z="9"/></pljob>
     <pljob name="11"><point x="0" y="0" z="5"/><point x="100" y="0" z="5"/><point x="0" y="100" z="5"/></pljob>
    </pl>
   </global>
   <hl level="f">
    <hljob reference="t" diameter="18" quality="-burn"><extension><comment text="first hole"/></extension><vertex x="1" y="2"/></hljob>
    <stjob reference="s" diameter="12" direction="l"><vertex x="3" y="4"/></stjob>
    <bhjob reference="b" diameter="18" depth="7"><vertex x="5" y="6"/></bhjob>
    <shjob reference="b" diameter="20" depth="4" angle="90"><vertex x="7" y="8"/></shjob>
    <ohjob reference="b" diameter="14" width="30" height="5" angle="45"><vertex x="9" y="10"/></ohjob>
    <pmjob reference="b"><vertex x="11" y="12"/></pmjob>
   </hl>
   <ol level="f">
    <cojob reference="b" location="outer">
     <vertex x="0" y="0"/><segment><chamfer y="7" phi="-45"/><chamfer y="9" phi="45"/></segment>
     <vertex x="9" y="0"/><segment><fillet r="-2"/></segment>
     <notch x="9" y="2" r="-2" type="r"><extension><comment text="corner"/></extension></notch>
     <vertex x="0" y="0"/>
    </cojob>
   </ol>
   <di level="t"><dijob><vertex x="750" y="12"/></dijob></di>
   <pm level="r"><pmjob reference="s" type="pm"><cojob><vertex x="0" y="0"/><segment><fillet r="3"/></segment><vertex x="1" y="1"/></cojob></pmjob></pm>
   <si level="1"><sijob reference="b" text-height="10" text="&quot;A&quot;" angle="90" trans="z"><vertex x="1" y="2"/></sijob></si>
   <ol level="11"><cojob reference="t" location="inner"><vertex x="1" y="1"/><vertex x="2" y="2"/><vertex x="1" y="1"/></cojob></ol>
  </profile>
 </workpiece>
</NC-DATA>
