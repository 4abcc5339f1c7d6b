package example.plugin;

import dev.bff.api.Design;
import dev.bff.api.EffectScale;
import dev.bff.api.NamedTest;
import dev.bff.api.Parameter;
import dev.bff.api.StatisticFamily;
import dev.bff.api.Values;
import java.util.List;

/** The log-rank z of two equal groups. By Schoenfeld's approximation its mean is √(deaths / 4) times the log hazard ratio. */
public final class LogRank extends NamedTest {
    private static final Parameter DEATHS =
            Parameter.count("total_deaths", "the events in both groups").atLeast(1);

    /** Makes the test. */
    public LogRank() {
        super("log-rank", "Log-rank test of two equal groups", StatisticFamily.Z, DEATHS);
    }

    @Override
    public List<Parameter> sampleSizes() {
        return List.of(DEATHS);
    }

    @Override
    public Design design(Values values) {
        EffectScale scale = EffectScale.linear("log-ratio", "log hazard ratio", Math.sqrt(values.get(DEATHS) / 4));
        return Design.normal(List.of(scale.asLogRatio()));
    }
}
