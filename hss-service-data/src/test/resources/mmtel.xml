<MMTelServices xmlns="http://uri.etsi.org/ngn/params/xml/simservs/xcap">
  <version>1</version>
  <complete-originating-identity-presentation>
    <originating-identity-presentation active="false"/>
    <operator-originating-identity-presentation authorized="true"><restriction-override>override-active</restriction-override></operator-originating-identity-presentation>
  </complete-originating-identity-presentation>
  <complete-originating-identity-restriction>
    <originating-identity-presentation-restriction><default-behaviour>presentation-not-restricted</default-behaviour></originating-identity-presentation-restriction>
    <operator-originating-identity-presentation-restriction authorized="true"><mode>temporary</mode><restriction>all-private-information</restriction></operator-originating-identity-presentation-restriction>
  </complete-originating-identity-restriction>
  <complete-terminating-identity-presentation>
    <terminating-identity-presentation/>
    <operator-terminating-identity-presentation authorized="true"/>
  </complete-terminating-identity-presentation>
  <complete-terminating-identity-restriction>
    <terminating-identity-presentation-restriction><default-behaviour>presentation-restricted</default-behaviour></terminating-identity-presentation-restriction>
    <operator-terminating-identity-presentation-restriction authorized="false"><mode>permanent</mode></operator-terminating-identity-presentation-restriction>
  </complete-terminating-identity-restriction>
  <complete-malicious-communication-identification>
    <operator-malicious-communication-identification authorized="true"><mode>permanent</mode></operator-malicious-communication-identification>
  </complete-malicious-communication-identification>
  <complete-communication-diversion>
    <communication-diversion active="true">
      <NoReplyTimer>25</NoReplyTimer>
      <cp:ruleset xmlns:cp="urn:ietf:params:xml:ns:common-policy">
        <cp:rule id="busy">
          <cp:conditions><busy/></cp:conditions>
          <cp:actions>
            <forward-to>
              <target>tel:+15550199</target>
              <notify-caller>false</notify-caller>
              <reveal-identity-to-caller>not-reveal-GRUU</reveal-identity-to-caller>
              <reveal-served-user-identity-to-caller>false</reveal-served-user-identity-to-caller>
              <notify-served-user>true</notify-served-user>
              <notify-served-user-on-outbound-call>true</notify-served-user-on-outbound-call>
              <reveal-identity-to-target>true</reveal-identity-to-target>
            </forward-to>
          </cp:actions>
        </cp:rule>
        <cp:rule id="cfnr">
          <cp:conditions>
            <no-answer/><not-reachable/><not-registered/><media>audio</media><media>video</media><presence-status>meeting</presence-status>
            <cp:identity><cp:one id="sip:boss@ims.test"/><cp:many domain="ims.test"><cp:except id="sip:bob@ims.test"/></cp:many></cp:identity>
            <cp:sphere value="work"/>
            <cp:validity>
              <cp:from>2030-01-01T00:00:00Z</cp:from><cp:until>2030-01-02T00:00:00Z</cp:until>
              <cp:from>2030-02-01T00:00:00+01:00</cp:from><cp:until>2030-02-02T00:00:00.5Z</cp:until>
            </cp:validity>
          </cp:conditions>
          <cp:actions><forward-to><target>sip:desk@ims.test</target></forward-to></cp:actions>
          <cp:transformations/>
        </cp:rule>
      </cp:ruleset>
    </communication-diversion>
    <operator-communication-diversion authorized="true">
      <communication-retention-on-invocation>retain-until-alerting-at-diverted-to-user</communication-retention-on-invocation>
      <retention-when-diverting-rejected-at-diverted-to-user>continue-to-alert-diverting-user</retention-when-diverting-rejected-at-diverted-to-user>
      <total-number-of-diversions-for-each-communication>3</total-number-of-diversions-for-each-communication>
      <cdiv-indication-timer>10</cdiv-indication-timer>
      <communication-forwarding-on-no-reply-timer>20</communication-forwarding-on-no-reply-timer>
      <cdivn-buffer-timer>600</cdivn-buffer-timer>
    </operator-communication-diversion>
  </complete-communication-diversion>
  <complete-communication-waiting>
    <communication-waiting/>
    <operator-communication-waiting authorized="true"><calling-user-receives-notification-his-call-is-waiting>true</calling-user-receives-notification-his-call-is-waiting></operator-communication-waiting>
  </complete-communication-waiting>
  <complete-communication-hold><operator-communication-hold authorized="true"/></complete-communication-hold>
  <complete-communication-barring>
    <incoming-communication-barring>
      <cp:ruleset xmlns:cp="urn:ietf:params:xml:ns:common-policy">
        <cp:rule id="anonymous"><cp:conditions><anonymous/></cp:conditions><cp:actions><allow>false</allow></cp:actions></cp:rule>
      </cp:ruleset>
    </incoming-communication-barring>
    <outgoing-communication-barring>
      <cp:ruleset xmlns:cp="urn:ietf:params:xml:ns:common-policy">
        <cp:rule id="abroad">
          <cp:conditions>
            <rule-deactivated/><communication-diverted/><roaming/><international/><international-exHC/>
            <ocp:other-identity xmlns:ocp="urn:oma:xml:xdm:common-policy"/>
            <ocp:anonymous-request xmlns:ocp="urn:oma:xml:xdm:common-policy"/>
            <ocp:external-list xmlns:ocp="urn:oma:xml:xdm:common-policy"><ocp:entry anc="urn:list"/></ocp:external-list>
          </cp:conditions>
          <cp:actions><allow>false</allow></cp:actions>
        </cp:rule>
      </cp:ruleset>
    </outgoing-communication-barring>
    <operator-incoming-communication-barring authorized="true"/>
    <operator-outgoing-communication-barring authorized="true"/>
  </complete-communication-barring>
  <complete-completion-of-communication-busy-subscriber><operator-completion-of-communication-busy-subscriber authorized="true"/></complete-completion-of-communication-busy-subscriber>
  <complete-completion-of-communication-no-reply><operator-completion-of-communication-no-reply authorized="false"/></complete-completion-of-communication-no-reply>
  <complete-message-waiting-indication><operator-message-waiting-indication authorized="true"/></complete-message-waiting-indication>
  <complete-conference><operator-conference authorized="true"/></complete-conference>
  <complete-advice-of-charge>
    <operator-advice-of-charge authorized="true">
      <service-type>
        <operator-aoc-d activated="true"><aoc-obligatory-type>AoCC</aoc-obligatory-type></operator-aoc-d>
        <operator-aoc-e activated="false"><aoc-obligatory-type>AoCI</aoc-obligatory-type></operator-aoc-e>
        <operator-aoc-s activated="false" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>
      </service-type>
      <Currency>SEK</Currency>
    </operator-advice-of-charge>
  </complete-advice-of-charge>
  <complete-explicit-communication-transfer><operator-explicit-communication-transfer authorized="true"/></complete-explicit-communication-transfer>
  <complete-customized-alerting-tone><operator-customized-alerting-tone authorized="true"/></complete-customized-alerting-tone>
  <complete-flexible-alerting>
    <flexible-alerting-default/>
    <flexible-alerting-specific><identity active="false">sip:sales@ims.test</identity></flexible-alerting-specific>
    <operator-flexible-alerting-group authorized="true">
      <identity>sip:family@ims.test</identity>
      <group-type>multiple-users</group-type>
      <membership>demand</membership>
      <members><member active="true">sip:alice@ims.test</member><member>tel:+15550101</member></members>
    </operator-flexible-alerting-group>
  </complete-flexible-alerting>
</MMTelServices>
