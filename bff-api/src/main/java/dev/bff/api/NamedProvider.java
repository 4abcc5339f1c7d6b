package dev.bff.api;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A base for any provider, which takes its id, its description and its parameters in one call.
 *
 * <pre>{@code super("log-rank", "Log-rank test of two groups", EVENTS);}</pre>
 */
@API(status = API.Status.MAINTAINED, since = "0.2.0")
public abstract class NamedProvider implements Provider {
    private final String id;
    private final String description;
    private final List<Parameter> parameters;

    /** Declares the provider. */
    protected NamedProvider(String id, String description, Parameter... parameters) {
        this.id = id;
        this.description = description;
        this.parameters = List.of(parameters);
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    @Override
    public final List<Parameter> parameters() {
        return parameters;
    }
}
