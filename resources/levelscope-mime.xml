<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-levelscope-trace">
    <comment>Levelscope trace</comment>
    <icon name="levelscope"/>
    <magic priority="60">
      <match type="string" offset="0" value="\x89LVT\r\n\x1a\n"/>
    </magic>
    <glob pattern="*.lvt"/>
  </mime-type>
  <mime-type type="application/x-levelscope-analysis">
    <comment>Levelscope analysis</comment>
    <icon name="levelscope"/>
    <magic priority="60">
      <match type="string" offset="0" value="\x89LVS\r\n\x1a\n"/>
    </magic>
    <glob pattern="*.lvs"/>
  </mime-type>
</mime-info>
