package example.embedding;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import dev.bff.api.Distribution;
import dev.bff.api.EffectScale;
import dev.bff.api.Integrator;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.PriorRequest;
import dev.bff.api.Support;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.core.Study;
import dev.bff.core.integrate.GaussKronrodIntegrator;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;

/** A host's Guice injector overrides the integrator, and binds a prior that has a dependency of its own. */
public final class OwnInjector extends AbstractModule {
    /** Something that the host knows: the share of past effects that were positive. */
    record Archive(double positiveShare) {}

    /** An asymmetric, discrete prior: the effect is +ω or −ω, as often as in the archive. */
    static final class ArchivePrior implements Prior {
        private final Archive archive;

        @Inject
        ArchivePrior(Archive archive) {
            this.archive = archive;
        }

        @Override
        public String id() {
            return "archive";
        }

        @Override
        public String description() {
            return "Signs weighted as in past studies";
        }

        @Override
        public Support support() {
            return Support.SIGNED;
        }

        @Override
        public Placement placement() {
            return Placement.MODE;
        }

        @Override
        public Distribution distribution(PriorRequest request, EffectScale scale, double omega) {
            double size = scale.noncentrality(omega);
            return Distribution.discrete(
                    List.of(size, -size), List.of(archive.positiveShare(), 1 - archive.positiveShare()));
        }
    }

    @Override
    protected void configure() {
        install(BffModule.discovering());
        OptionalBinder.newOptionalBinder(binder(), Integrator.class)
                .setBinding()
                .to(GaussKronrodIntegrator.class);
        Multibinder.newSetBinder(binder(), Prior.class).addBinding().to(ArchivePrior.class);
        bind(Archive.class).toInstance(new Archive(0.8));
    }

    public static void main(String[] args) {
        Bff bff = Guice.createInjector(new OwnInjector()).getInstance(Bff.class);
        Study study = bff.test("z-one-sample")
                .prior("archive")
                .with(Map.of("z", 2, "n", 16))
                .study();
        System.out.println(study.model().integrator().id() + " " + study.logBf10(0.5));
    }
}
