package example.embedding;

import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.core.Study;
import dev.bff.priors.CauchyPrior;
import dev.bff.stats.TwoSampleT;
import java.util.Map;

/** An engine that knows only what it is given. */
public final class NoDiscovery {
    private NoDiscovery() {}

    public static void main(String[] args) {
        Bff bff = Bff.create(BffModule.empty().with(new TwoSampleT(), new CauchyPrior()));
        Study study = bff.test("t-two-sample")
                .prior("cauchy")
                .with(Map.of("t", 2.5, "n1", 50, "n2", 50))
                .study();
        System.out.println(bff.priors().size() + " prior: " + study.logBf10(0.707));
    }
}
