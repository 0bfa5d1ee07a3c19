<?xml version="1.0" encoding="UTF-8"?>
<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <filter class="io.shardhss.server.process.LogThrottle"/>
    <encoder>
      <charset>UTF-8</charset>
      <!-- A user's text cannot begin a line of its own, or steer the terminal. -->
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %replace(%msg){'\p{Cc}', ' '}%n%ex{8}</pattern>
    </encoder>
  </appender>
  <logger name="io.shardhss" level="INFO"/>
  <!-- The driver's troubles are reported once, by the part that they hinder. -->
  <logger name="com.datastax" level="ERROR"/>
  <logger name="io.netty.util.internal.MacAddressUtil" level="ERROR"/>
  <!-- It reports each connection to a node that has left. The cluster reports the node. -->
  <logger name="org.apache.pekko.stream.Materializer" level="ERROR"/>
  <!-- It reports each entity that meets an outage. The entities report their other failures. -->
  <logger name="org.apache.pekko.persistence.entity" level="OFF"/>
  <!-- They report each projection that meets an outage. The projections report their other failures. -->
  <logger name="org.apache.pekko.projection" level="ERROR"/>
  <logger name="org.apache.pekko.stream.scaladsl.RestartWithBackoffSource" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
