package dev.bff.core;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Scopes;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import dev.bff.api.Integrator;
import dev.bff.api.Pooling;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.core.integrate.TrapezoidIntegrator;
import dev.bff.core.internal.priors.PriorCache;
import dev.bff.core.internal.providers.Catalog;
import dev.bff.core.internal.providers.Plugins;
import dev.bff.core.internal.work.Workers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * The Guice module that provides {@link Bff}. Instances are immutable.
 *
 * <p>A host that installs it adds providers with a {@link Multibinder} of {@link Prior}, {@link TestStatistic},
 * {@link Integrator} or {@link Pooling}, and replaces the default integrator with an {@link OptionalBinder} of {@link Integrator}. A host
 * without Guice passes it to {@link Bff#create(BffModule)}.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class BffModule extends AbstractModule {
    private final List<Provider> providers;

    private BffModule(List<Provider> providers) {
        this.providers = List.copyOf(providers);
    }

    /** Returns the module with every provider that {@link java.util.ServiceLoader} finds on the class path. */
    public static BffModule discovering() {
        return new BffModule(Plugins.discover());
    }

    /** Returns the module with discovery off. It has the default integrator, and no prior or test. */
    public static BffModule empty() {
        return new BffModule(List.of());
    }

    /** Returns a copy with these providers added. */
    public BffModule with(Provider... added) {
        return new BffModule(
                Stream.concat(providers.stream(), Arrays.stream(added)).toList());
    }

    /**
     * Returns a copy with the plug-ins of a jar or a folder added, each in its own class loader. In a folder, each jar
     * is one plug-in, and so is each subfolder of jars, for a plug-in that brings libraries.
     *
     * @throws PluginException if a plug-in cannot be loaded
     */
    public BffModule withPlugins(Path jarOrFolder) {
        return with(Plugins.load(jarOrFolder).toArray(Provider[]::new));
    }

    @Override
    protected void configure() {
        List.of(TestStatistic.class, Prior.class, Integrator.class, Pooling.class)
                .forEach(this::bindAll);
        OptionalBinder.newOptionalBinder(binder(), Integrator.class)
                .setDefault()
                .to(TrapezoidIntegrator.class)
                .in(Scopes.SINGLETON);
        bind(TrapezoidIntegrator.class);
        // On the module path, the code that Guice generates for a public constructor cannot reach an internal package.
        bind(PriorCache.class).toProvider(PriorCache::new).in(Scopes.SINGLETON);
        bind(Workers.class).toInstance(Workers.CALLER);
        bind(Bff.class).in(Scopes.SINGLETON);
    }

    @Provides
    @Singleton
    static Catalog catalog(
            Set<TestStatistic> tests,
            Set<Prior> priors,
            Integrator chosen,
            Set<Integrator> integrators,
            Set<Pooling> poolings) {
        return new Catalog(tests, priors, chosenFirst(chosen, integrators), poolings);
    }

    private static List<Integrator> chosenFirst(Integrator chosen, Set<Integrator> all) {
        return Stream.concat(
                        Stream.of(chosen),
                        all.stream()
                                .filter(other -> other.getClass() != chosen.getClass()
                                        || !other.id().equals(chosen.id())))
                .toList();
    }

    private <T extends Provider> void bindAll(Class<T> kind) {
        Multibinder<T> set = Multibinder.newSetBinder(binder(), kind);
        providers.stream()
                .filter(kind::isInstance)
                .forEach(provider -> set.addBinding().toInstance(kind.cast(provider)));
    }
}
