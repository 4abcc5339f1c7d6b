package dev.bff.core.check;

import dev.bff.api.Integrator;
import dev.bff.api.Pooling;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.api.Values;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import java.util.List;
import java.util.stream.Collectors;
import org.apiguardian.api.API;

/**
 * The contract of each kind of provider, as checks. In a plug-in's own test:
 *
 * <pre>{@code ProviderChecks.verify(new MyPrior());}</pre>
 *
 * <p>They run at the parameters' defaults and at a few other values that the domains allow.
 */
@API(status = API.Status.MAINTAINED, since = "0.1.0")
public final class ProviderChecks {
    private ProviderChecks() {}

    /** Runs every check that applies to the provider. A crash in the provider is a failed finding. */
    public static List<Finding> run(Provider provider) {
        return checklist(provider).findings();
    }

    /** Runs those checks and, for an integrator that the engine knows, tries it on the engine's built-in tests too. */
    public static List<Finding> run(Provider provider, Bff engine) {
        Checklist checklist = checklist(provider);
        if (provider instanceof Integrator integrator) {
            new EngineChecks(integrator, engine).addTo(checklist);
        }
        return checklist.findings();
    }

    private static Checklist checklist(Provider provider) {
        var checklist = new Checklist();
        checklist.check(
                "declares itself soundly", () -> Bff.create(BffModule.empty().with(provider)));
        if (provider instanceof Prior prior) {
            PriorChecks.addTo(checklist, prior);
        }
        if (provider instanceof TestStatistic test) {
            new StatisticChecks(test).addTo(checklist);
        }
        if (provider instanceof Integrator integrator) {
            new IntegratorChecks(integrator.configured(Values.none())).addTo(checklist);
        }
        if (provider instanceof Pooling pooling) {
            new PoolingChecks(pooling).addTo(checklist);
        }
        return checklist;
    }

    /**
     * Runs every check, for a unit test.
     *
     * @throws AssertionError listing those that failed
     */
    public static void verify(Provider provider) {
        String failures = run(provider).stream()
                .filter(finding -> !finding.passed())
                .map(finding -> "\n  " + finding.check() + ": " + finding.detail())
                .collect(Collectors.joining());
        if (!failures.isEmpty()) {
            throw new AssertionError(provider.id() + " fails its checks:" + failures);
        }
    }
}
