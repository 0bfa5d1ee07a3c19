package io.shardhss.server.process;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import org.slf4j.LoggerFactory;

/** What the configuration changes in {@code logback.xml}. */
public final class LogConfiguration {
  private static final String OWN = "io.shardhss";

  private final LoggerContext loggers = (LoggerContext) LoggerFactory.getILoggerFactory();

  /**
   * The libraries are heard only where they report an error, unless the level is debug. They are
   * never below info, where they would print the requests and statements that pass through them.
   */
  public void setLevel(org.slf4j.event.Level wanted) {
    Level level = Level.convertAnSLF4JLevel(wanted);
    loggers.getLogger(OWN).setLevel(level);
    if (!level.isGreaterOrEqual(Level.INFO)) {
      loggers.getLoggerList().stream()
          .filter(logger -> logger.getLevel() != null && !logger.getName().equals(OWN))
          .forEach(logger -> logger.setLevel(Level.INFO));
    }
  }

  public void writeJson() {
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setLayout(new JsonLines());
    encoder.start();
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    ((OutputStreamAppender<ILoggingEvent>) root.getAppender("console")).setEncoder(encoder);
  }

  /** For what a command must say at any level. */
  public org.slf4j.Logger voice() {
    Logger voice = loggers.getLogger(OWN + ".hss");
    voice.setLevel(Level.INFO);
    return voice;
  }
}
