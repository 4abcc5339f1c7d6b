package dev.bff.priors;

import dev.bff.api.BuiltIn;
import dev.bff.api.Parameter;
import dev.bff.api.Placement;
import dev.bff.api.Prior;
import dev.bff.api.Support;
import java.util.List;

/** A built-in prior, which takes its declarations in one call and leaves only its density to write. */
abstract class DeclaredPrior implements Prior, BuiltIn {
    private final String id;
    private final String description;
    private final List<Parameter> parameters;
    private final Support support;
    private final Placement placement;

    DeclaredPrior(String id, String description, Support support, Placement placement, Parameter... parameters) {
        this.id = id;
        this.description = description;
        this.parameters = List.of(parameters);
        this.support = support;
        this.placement = placement;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Parameter> parameters() {
        return parameters;
    }

    @Override
    public Support support() {
        return support;
    }

    @Override
    public Placement placement() {
        return placement;
    }
}
