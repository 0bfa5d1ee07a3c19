package io.shardhss.server.node;

import static java.util.Objects.requireNonNull;

import io.shardhss.core.locating.ItemWriter;
import io.shardhss.core.locating.port.Vault;
import io.shardhss.core.model.data.RepositoryData;
import io.shardhss.core.model.eventsourcing.Author;
import io.shardhss.core.model.value.InvalidValueException;
import io.shardhss.core.procedure.history.AuditTrail;
import io.shardhss.core.procedure.history.Restoration;
import io.shardhss.core.procedure.provisioning.NetworkReports;
import io.shardhss.core.procedure.provisioning.Search;
import io.shardhss.core.procedure.provisioning.SettingsRequest;
import io.shardhss.core.procedure.provisioning.SimOperations;
import io.shardhss.core.procedure.provisioning.Users;
import io.shardhss.core.procedure.provisioning.bulk.BatchWriter;
import io.shardhss.core.procedure.sh.EffectiveData;
import io.shardhss.core.procedure.trace.Tracing;
import io.shardhss.core.procedure.ut.UtUsers;
import io.shardhss.diameter.xml.ServiceProfileXml;
import io.shardhss.diameter.xml.ShDataReader;
import io.shardhss.http.api.AboutRoutes;
import io.shardhss.http.api.AuditRoutes;
import io.shardhss.http.api.BulkRoutes;
import io.shardhss.http.api.DhRoutes;
import io.shardhss.http.api.HistoryRoutes;
import io.shardhss.http.api.IdentityRoutes;
import io.shardhss.http.api.NetworkRoutes;
import io.shardhss.http.api.ProfileXmlRoutes;
import io.shardhss.http.api.RepositoryItems;
import io.shardhss.http.api.ResetRoutes;
import io.shardhss.http.api.SearchRoutes;
import io.shardhss.http.api.ServiceDataEditor;
import io.shardhss.http.api.ServiceDataRoutes;
import io.shardhss.http.api.SettingsRoutes;
import io.shardhss.http.api.SignInRoutes;
import io.shardhss.http.api.SimRoutes;
import io.shardhss.http.api.SubscriberRoutes;
import io.shardhss.http.api.TokenRoutes;
import io.shardhss.http.console.ConsoleRoutes;
import io.shardhss.http.json.StandardData;
import io.shardhss.http.oidc.OpenIdProvider;
import io.shardhss.http.server.Routes;
import io.shardhss.http.xcap.Ut;
import io.shardhss.server.config.Configuration;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The routes for the data, on this node's services. */
record ApiRoutes(Configuration config, Services services, Clock clock) {
  /** An empty table of routes, which notes operations in this node's audit trail. */
  Routes table() {
    return new Routes(
        (operation, author) ->
            services.entities().ask(new SettingsRequest.NoteOperation(operation), author).join());
  }

  void addTo(Routes routes, Tracing tracing) {
    Users users = services.users();
    new SettingsRoutes(services.settings(), services.sharedDeletion(), users.random())
        .addTo(routes);
    new TokenRoutes(users).addTo(routes);
    new SignInRoutes(users, config.api().oidc().map(OpenIdProvider::new)).addTo(routes);
    new AuditRoutes(new AuditTrail(services.logs())).addTo(routes);
    new SubscriberRoutes(services.subscribers(), services.moves()).addTo(routes);
    new SimRoutes(
            new SimOperations(services.subscribers(), services.stock()), config.origin().realm())
        .addTo(routes);
    new ProfileXmlRoutes(services.settings(), ServiceProfileXml::of, ServiceProfileXml::read)
        .addTo(routes);
    bulk(UnaryOperator.identity()).addTo(routes);
    new IdentityRoutes(editor().items(), config.validation()).addTo(routes);
    new ServiceDataRoutes(editor()).addTo(routes);
    new NetworkRoutes(
            new NetworkReports(services.locator(), services.intents(), services.scheduler()), clock)
        .addTo(routes);
    new ResetRoutes(services.settings()).addTo(routes);
    new DhRoutes(services.dh()).addTo(routes);
    new HistoryRoutes(
            services.history(),
            new Restoration(
                services.history(),
                new ItemWriter(services.entities(), config.limits()),
                services.subscribers()::restore,
                config.validation()),
            services.erasure(),
            tracing)
        .addTo(routes);
    new SearchRoutes(
            new Search(
                services.entities(), services.locator(), services.subscribers(), services.index()))
        .addTo(routes);
    new AboutRoutes().addTo(routes);
    new ConsoleRoutes().addTo(routes);
  }

  /** Nothing, unless Ut has a port. */
  Optional<Ut> ut(Vault vault) {
    return config
        .xcap()
        .map(
            settings ->
                new Ut(
                    settings,
                    new UtUsers(services.locator(), vault),
                    editor(),
                    config.origin().realm(),
                    clock));
  }

  private ServiceDataEditor editor() {
    return new ServiceDataEditor(
        new RepositoryItems(
            services.locator(), config.limits(), ShDataReader::embeddable, Author.API),
        new EffectiveData(services.locator(), StandardData::pointers));
  }

  /** {@code writer} may put a faster way in front of the ordinary one. */
  BulkRoutes bulk(UnaryOperator<BatchWriter> writer) {
    return new BulkRoutes(
        services.subscribers(),
        services.stock(),
        config.limits(),
        this::check,
        services.settings(),
        config.origin().realm(),
        writer);
  }

  private RepositoryData check(RepositoryData given) {
    RepositoryData item =
        new RepositoryData(
            given.service(),
            given.sequence(),
            ShDataReader.embeddable(requireNonNull(given.data())));
    return config
        .validation()
        .check(List.of(item))
        .fold(
            valid -> item,
            refusal -> {
              throw new InvalidValueException(refusal.detail());
            });
  }
}
