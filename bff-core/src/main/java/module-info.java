/** The engine. */
module dev.bff.core {
    requires transitive dev.bff.api;
    requires transitive com.google.guice;
    requires com.google.common;
    requires commons.math3;
    // Guice has no descriptor, so it cannot say that it needs this.
    requires jakarta.inject;
    // Only a plug-in that is a source file needs this.
    requires static java.compiler;
    requires org.apache.commons.numbers.core;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.numbers.rootfinder;
    requires org.apache.commons.statistics.distribution;
    requires org.slf4j;

    opens dev.bff.core to
            com.google.guice;

    exports dev.bff.core;
    exports dev.bff.core.check;
    exports dev.bff.core.integrate;
    exports dev.bff.core.plan;
    exports dev.bff.core.internal.curves to
            dev.bff.meta;
    exports dev.bff.core.internal.inputs to
            dev.bff.meta;
    exports dev.bff.core.internal.numerics to
            dev.bff.meta;
    exports dev.bff.core.internal.providers to
            dev.bff.meta,
            dev.bff.report,
            dev.bff.service;
    exports dev.bff.core.internal.work to
            dev.bff.meta,
            dev.bff.report;
    exports dev.bff.core.internal.text to
            dev.bff.meta,
            dev.bff.report,
            dev.bff.service;

    uses dev.bff.api.Integrator;
    uses dev.bff.api.Pooling;
    uses dev.bff.api.Prior;
    uses dev.bff.api.TestStatistic;

    provides dev.bff.api.Integrator with
            dev.bff.core.integrate.TrapezoidIntegrator,
            dev.bff.core.integrate.GaussKronrodIntegrator,
            dev.bff.core.integrate.LegendreIntegrator,
            dev.bff.core.integrate.LaplaceIntegrator;
}
