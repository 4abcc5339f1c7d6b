/** Each command, as a function from a request to a report. */
module dev.bff.service {
    requires transitive dev.bff.report;
    requires com.fasterxml.jackson.core;
    requires com.google.common;
    requires org.slf4j;

    exports dev.bff.service;
    exports dev.bff.service.internal.wire to
            dev.bff.typed;

    opens dev.bff.service to
            com.google.guice;
}
