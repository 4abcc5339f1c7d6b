package dev.bff.core.check;

import dev.bff.api.Integrator;
import dev.bff.api.Prior;
import dev.bff.api.Provider;
import dev.bff.api.TestStatistic;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The contract of each kind of provider, as checks. In a plug-in's own test:
 *
 * <pre>{@code ProviderChecks.verify(new MyPrior());}</pre>
 *
 * <p>They run at the parameters' defaults and at a few other values that the domains allow.
 */
public final class ProviderChecks {
    private ProviderChecks() {}

    /** Runs every check that applies to the provider. A crash in the provider is a failed finding. */
    public static List<Finding> run(Provider provider) {
        var checklist = new Checklist();
        checklist.check(
                "declares itself soundly", () -> Bff.create(BffModule.empty().with(provider)));
        if (provider instanceof Prior prior) {
            new PriorChecks(prior).addTo(checklist);
        }
        if (provider instanceof TestStatistic test) {
            new StatisticChecks(test).addTo(checklist);
        }
        if (provider instanceof Integrator integrator) {
            new IntegratorChecks(integrator).addTo(checklist);
        }
        return checklist.findings();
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
