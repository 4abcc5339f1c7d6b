/** Tables, batches and pooling. */
module dev.bff.meta {
    requires transitive dev.bff.core;
    requires com.google.common;
    requires de.siegmar.fastcsv;
    requires dev.bff.poolings;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.statistics.distribution;

    exports dev.bff.meta;
    exports dev.bff.meta.table;
}
