/** Results as text, CSV, JSON, figures and HTML. */
module dev.bff.report {
    requires transitive dev.bff.meta;
    requires com.fasterxml.jackson.core;
    requires com.google.common;
    requires com.samskivert.jmustache;
    requires de.rototor.pdfbox.graphics2d;
    requires de.siegmar.fastcsv;
    requires java.desktop;
    requires org.apache.commons.logging;
    requires org.apache.pdfbox;
    requires org.apache.xmlgraphics.batik.svggen;
    requires org.knowm.xchart;
    requires org.slf4j;

    exports dev.bff.report;
    exports dev.bff.report.internal.format to
            dev.bff.service;
}
