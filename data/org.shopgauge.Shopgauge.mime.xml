<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- .stp is mostly plain CAD, so such a file is claimed by its content alone. -->
  <mime-type type="application/x-step-nc">
    <comment>STEP-NC program</comment>
    <comment xml:lang="de">STEP-NC-Programm</comment>
    <comment xml:lang="es">programa STEP-NC</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.stpnc"/>
    <glob pattern="*.238"/>
    <glob pattern="*.p21" weight="40"/>
    <magic priority="60">
      <match type="string" offset="0:2048" value="ISO-10303-21;">
        <match type="string" offset="0:4096" value="MACHINING_SCHEMA"/>
        <match type="string" offset="0:4096" value="INTEGRATED_CNC_SCHEMA"/>
        <match type="string" offset="0:4096" value="MODEL_BASED_INTEGRATED_MANUFACTURING_SCHEMA"/>
      </match>
    </magic>
  </mime-type>
  <!-- Quicken uses .qif too, and the content decides between the two. -->
  <mime-type type="application/x-qif+xml">
    <comment>QIF inspection document</comment>
    <comment xml:lang="de">QIF-Prüfdokument</comment>
    <comment xml:lang="es">documento de inspección QIF</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.qif"/>
    <magic priority="60">
      <match type="string" offset="0:2048" value="&lt;QIFDocument"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-qdas-dfq">
    <comment>Q-DAS inspection data</comment>
    <comment xml:lang="de">Q-DAS-Prüfdaten</comment>
    <comment xml:lang="es">datos de inspección Q-DAS</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.dfq"/>
    <glob pattern="*.dfd"/>
    <magic priority="60">
      <match type="string" offset="0:3" value="K0100"/>
    </magic>
  </mime-type>
</mime-info>
