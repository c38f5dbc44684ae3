<?xml version="1.0" encoding="UTF-8"?>
<rules version="1" tagset="morfeusz">
  <rule id="r:1" weight="0.9" structure="apposition" agreement="true">
    <source file="rules.ann">@(lekarzem ortopedą = @lekarz ortopeda) @line:3</source>
    <inputPlaces>
      <inputplace isExact="false" ord="0" look="plain" group="0" sameGender="true">
        <transitions>
          <transition target="op:1.0" isGuard="false" weight="1.0">
            <inputTags>
              <intag>depr:_:_:_</intag>
            </inputTags>
            <outputTags>
              <outtag>depr:_:nom:_</outtag>
            </outputTags>
          </transition>
          <transition target="op:1.0" isGuard="false" weight="1.0">
            <inputTags>
              <intag>ger:_:_:_</intag>
            </inputTags>
            <outputTags>
              <outtag>ger:_:nom:_</outtag>
            </outputTags>
          </transition>
          <transition target="op:1.0" isGuard="false" weight="1.0">
            <inputTags>
              <intag>subst:_:_:_</intag>
            </inputTags>
            <outputTags>
              <outtag>subst:_:nom:_</outtag>
            </outputTags>
          </transition>
        </transitions>
      </inputplace>
      <inputplace isExact="false" ord="1" look="plain" group="0" sameGender="false">
        <transitions>
          <transition target="op:1.1" isGuard="false" weight="1.0">
            <inputTags>
              <intag>depr:_:_:_</intag>
            </inputTags>
            <outputTags>
              <outtag>depr:_:nom:_</outtag>
            </outputTags>
          </transition>
          <transition target="op:1.1" isGuard="false" weight="1.0">
            <inputTags>
              <intag>ger:_:_:_</intag>
            </inputTags>
            <outputTags>
              <outtag>ger:_:nom:_</outtag>
            </outputTags>
          </transition>
          <transition target="op:1.1" isGuard="false" weight="1.0">
            <inputTags>
              <intag>subst:_:_:_</intag>
            </inputTags>
            <outputTags>
              <outtag>subst:_:nom:_</outtag>
            </outputTags>
          </transition>
        </transitions>
      </inputplace>
    </inputPlaces>
    <outputPlaces>
      <outputplace id="op:1.0" ord="0" isKey="true" />
      <outputplace id="op:1.1" ord="1" isKey="false" />
    </outputPlaces>
  </rule>
</rules>
