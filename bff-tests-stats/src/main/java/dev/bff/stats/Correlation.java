package dev.bff.stats;

import dev.bff.api.Design;
import dev.bff.api.Measure;
import dev.bff.api.Values;
import java.util.List;
import org.apiguardian.api.API;

/** A sample correlation r: √(m − 3) atanh r ~ N(λ, 1), with λ = √(m − 3) atanh ρ and m = n − covariates. */
@API(status = API.Status.STABLE, since = "0.1.0")
public final class Correlation extends CorrelationFamily {
    @Override
    public String id() {
        return "correlation";
    }

    @Override
    public String description() {
        return "Correlation test, by Fisher's z";
    }

    @Override
    public List<String> aliases() {
        return List.of("pearson", "r", "cor");
    }

    @Override
    public Design design(Values values) {
        return new FisherDesign(effectiveSize(values));
    }

    @Override
    public List<Measure> measures() {
        return List.of(Measures.FISHERS_Z);
    }
}
