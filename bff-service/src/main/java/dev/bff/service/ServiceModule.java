package dev.bff.service;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import dev.bff.api.BuiltIn;
import dev.bff.core.Bff;
import dev.bff.core.BffModule;
import dev.bff.service.internal.commands.AccuracyCommand;
import dev.bff.service.internal.commands.BatchCommand;
import dev.bff.service.internal.commands.CheckCommand;
import dev.bff.service.internal.commands.CompareCommand;
import dev.bff.service.internal.commands.CurveCommand;
import dev.bff.service.internal.commands.InspectCommand;
import dev.bff.service.internal.commands.ListCommand;
import dev.bff.service.internal.commands.MetaCommand;
import dev.bff.service.internal.commands.PlanCommand;
import dev.bff.service.internal.commands.PosteriorCommand;
import dev.bff.service.internal.commands.ShapeCommand;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The Guice module that provides {@link Service}, given a {@link BffModule} in the same injector.
 *
 * <p>A host adds a {@link Command} with a {@link Multibinder}. One that has a built-in command's name takes its place.
 */
public final class ServiceModule extends AbstractModule {
    /** Makes the module. */
    public ServiceModule() {}

    @Override
    protected void configure() {
        Multibinder<Command> commands = Multibinder.newSetBinder(binder(), Command.class);
        for (Command command : List.<Command>of(
                new CurveCommand(),
                new MetaCommand(),
                new BatchCommand(),
                new InspectCommand(),
                new PosteriorCommand(),
                new CompareCommand(),
                new ShapeCommand(),
                new PlanCommand(),
                new AccuracyCommand(),
                new ListCommand(),
                new CheckCommand())) {
            commands.addBinding().toInstance(command);
        }
        var engine = getProvider(Bff.class);
        var all = getProvider(Key.get(new TypeLiteral<Set<Command>>() {}));
        com.google.inject.Provider<Service> service =
                () -> new Service(engine.get(), byName(all.get()), new ConcurrentHashMap<>());
        bind(Service.class).toProvider(service).in(Scopes.SINGLETON);
    }

    private static List<Command> byName(Set<Command> commands) {
        var named = new LinkedHashMap<String, Command>();
        commands.forEach(command ->
                named.merge(command.name(), command, (first, second) -> second instanceof BuiltIn ? first : second));
        return List.copyOf(named.values());
    }
}
