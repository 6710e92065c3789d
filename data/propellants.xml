<?xml version="1.0" encoding="UTF-8"?>
<!-- Published ballistic figures, compiled into the library. Each is the propellant element of a motor file. -->
<propellants version="1">
  <propellant name="KNDX" density="1879 kg/m3"
              source="Richard Nakka, SRM 2014, as carried by JSRM. The density is the ideal one; cast grains reach 90% to 96% of it.">
    <burn-rate a="8.875" exponent="0.6193" a-units="mm/s-MPa" max-pressure="0.779 MPa"/>
    <burn-rate a="7.553" exponent="-0.0087" a-units="mm/s-MPa" min-pressure="0.779 MPa" max-pressure="2.572 MPa"/>
    <burn-rate a="3.841" exponent="0.6882" a-units="mm/s-MPa" min-pressure="2.572 MPa" max-pressure="5.93 MPa"/>
    <burn-rate a="17.204" exponent="-0.1481" a-units="mm/s-MPa" min-pressure="5.93 MPa" max-pressure="8.502 MPa"/>
    <burn-rate a="4.775" exponent="0.4417" a-units="mm/s-MPa" min-pressure="8.502 MPa" max-pressure="11.2 MPa"/>
    <gas gamma="1.1308" molar-mass="42.42 g/mol" flame-temperature="1710 K"/>
  </propellant>
  <propellant name="KNSB, fine" density="1841 kg/m3"
              source="Richard Nakka, SRM 2014, as carried by JSRM. The density is the ideal one; cast grains reach 90% to 96% of it.">
    <burn-rate a="10.708" exponent="0.6247" a-units="mm/s-MPa" max-pressure="0.807 MPa"/>
    <burn-rate a="8.763" exponent="-0.3142" a-units="mm/s-MPa" min-pressure="0.807 MPa" max-pressure="1.503 MPa"/>
    <burn-rate a="7.852" exponent="-0.013" a-units="mm/s-MPa" min-pressure="1.503 MPa" max-pressure="3.792 MPa"/>
    <burn-rate a="3.907" exponent="0.5354" a-units="mm/s-MPa" min-pressure="3.792 MPa" max-pressure="7.033 MPa"/>
    <burn-rate a="9.653" exponent="0.0638" a-units="mm/s-MPa" min-pressure="7.033 MPa" max-pressure="10.67 MPa"/>
    <gas gamma="1.137" molar-mass="39.9 g/mol" flame-temperature="1600 K"/>
  </propellant>
  <propellant name="KNSB, coarse" density="1841 kg/m3"
              source="Richard Nakka, SRM 2014, as carried by JSRM. The density is the ideal one; cast grains reach 90% to 96% of it.">
    <burn-rate a="5.13" exponent="0.22" a-units="mm/s-MPa" min-pressure="0.101 MPa" max-pressure="10.3 MPa"/>
    <gas gamma="1.137" molar-mass="39.9 g/mol" flame-temperature="1600 K"/>
  </propellant>
  <propellant name="KNSU" density="1889 kg/m3"
              source="Richard Nakka, SRM 2014, as carried by JSRM. The density is the ideal one; cast grains reach 90% to 96% of it.">
    <burn-rate a="8.26" exponent="0.319" a-units="mm/s-MPa" min-pressure="0.101 MPa" max-pressure="10.3 MPa"/>
    <gas gamma="1.133" molar-mass="42.02 g/mol" flame-temperature="1720 K"/>
  </propellant>
  <propellant name="Hasegawa composite" density="1700 kg/m3"
              source="Hasegawa et al. 2006, by way of Ma et al. 2020, doi:10.1155/2020/8889333. The erosive constants are the usual ones for composites.">
    <burn-rate rate="4.9 mm/s" at="4.9 MPa" exponent="0.3"/>
    <gas gamma="1.19" molar-mass="25.4 g/mol" flame-temperature="3041 K"/>
    <erosive alpha="1e-5" beta="53" length="hydraulic-diameter"/>
  </propellant>
  <propellant name="NAWC 6 reduced smoke" density="1800 kg/m3"
              source="Rate and density from Cavallini 2009, doctoral thesis, Sapienza, chapter 7. The gas and erosive constants are estimates.">
    <burn-rate rate="6.78 mm/s" at="6.9 MPa" exponent="0.36"/>
    <gas gamma="1.2" molar-mass="25.4 g/mol" flame-temperature="2986 K"/>
    <erosive alpha="1.03e-5" beta="53" length="hydraulic-diameter"/>
  </propellant>
  <propellant name="Sachdev composite" density="1740 kg/m3"
              source="Sachdev, Groth and Gottlieb 2005, AIAA CFD conference, table 1.">
    <burn-rate rate="4.886 mm/s" at="1 MPa" exponent="0.33"/>
    <gas gamma="1.21" molar-mass="26.15 g/mol" flame-temperature="3060 K"/>
    <thermal specific-heat="1510 J/(kg K)" surface-temperature="1130 K" gas-viscosity="8.19e-5 Pa s"
             gas-specific-heat="1845 J/(kg K)" gas-conductivity="0.184 W/(m K)"/>
    <particles mass-fraction="0.03" diameter="10 um" density="2700 kg/m3"/>
  </propellant>
</propellants>
