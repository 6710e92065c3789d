<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-burnline-motor">
    <comment>Burnline motor</comment>
    <comment xml:lang="es">Motor de Burnline</comment>
    <comment xml:lang="pt_BR">Motor do Burnline</comment>
    <sub-class-of type="application/xml"/>
    <icon name="org.burnline.Burnline"/>
    <glob pattern="*.burn"/>
  </mime-type>
  <mime-type type="application/x-openmotor-motor">
    <comment>openMotor motor</comment>
    <comment xml:lang="es">Motor de openMotor</comment>
    <comment xml:lang="pt_BR">Motor do openMotor</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.ric"/>
  </mime-type>
  <mime-type type="application/x-burnsim-motor">
    <comment>BurnSim motor</comment>
    <comment xml:lang="es">Motor de BurnSim</comment>
    <comment xml:lang="pt_BR">Motor do BurnSim</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.bsx"/>
  </mime-type>
</mime-info>
