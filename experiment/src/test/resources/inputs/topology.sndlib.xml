<network xmlns="urn:x"><networkStructure><nodes coordinatesType="geographical">
<node id="a"><coordinates><x>11.5</x><y>48.1</y></coordinates></node><node id="b"/></nodes>
<links><link id="L"><source>a</source><target>b</target><preInstalledModule><capacity>10</capacity></preInstalledModule></link></links>
</networkStructure><demands><demand id="D"><source>a</source><target>b</target><demandValue>2.5</demandValue></demand></demands></network>
