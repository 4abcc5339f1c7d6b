package dev.bff.api;

import java.util.Optional;
import org.apiguardian.api.API;

/** A base for a test, which takes its declarations in one call and leaves only its {@link #design} to write. */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public abstract class NamedTest extends NamedProvider implements TestStatistic {
    private final Support support;
    private final Parameter statistic;
    private final Optional<StatisticFamily> family;

    /** Declares a test with any statistic. */
    protected NamedTest(String id, String description, Support support, Parameter statistic, Parameter... parameters) {
        super(id, description, parameters);
        this.support = support;
        this.statistic = statistic;
        family = Optional.empty();
    }

    /** Declares a test whose statistic is z or t. */
    protected NamedTest(String id, String description, StatisticFamily family, Parameter... parameters) {
        super(id, description, parameters);
        support = Support.SIGNED;
        statistic = family.statistic();
        this.family = Optional.of(family);
    }

    @Override
    public final Support support() {
        return support;
    }

    @Override
    public final Parameter statistic() {
        return statistic;
    }

    @Override
    public final Optional<StatisticFamily> family() {
        return family;
    }
}
