/** Tables, batches and pooling. */
module dev.bff.meta {
    requires transitive dev.bff.core;
    requires com.google.common;
    requires de.siegmar.fastcsv;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;

    exports dev.bff.meta;
    exports dev.bff.meta.table;

    provides dev.bff.api.Pooling with
            dev.bff.meta.internal.models.IndependentEffects,
            dev.bff.meta.internal.models.CommonEffect,
            dev.bff.meta.internal.models.RandomEffects,
            dev.bff.meta.internal.models.AveragedEffects;
}
