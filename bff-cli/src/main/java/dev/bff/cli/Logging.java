package dev.bff.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Configures Logback in code, which starts far sooner than XML: warnings go to standard error. */
public final class Logging extends ContextAwareBase implements Configurator {
    static void showDetails() {
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger("dev.bff")).setLevel(Level.DEBUG);
    }

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        var appender = new AppenderBase<ILoggingEvent>() {
            @Override
            protected void append(ILoggingEvent event) {
                System.err.println("bff: " + event.getFormattedMessage());
            }
        };
        appender.setContext(loggers);
        appender.start();
        var root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Level.WARN);
        root.addAppender(appender);
        // Jetty's warnings quote what a client sent, and no request's data are to be logged.
        loggers.getLogger("org.eclipse.jetty").setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
