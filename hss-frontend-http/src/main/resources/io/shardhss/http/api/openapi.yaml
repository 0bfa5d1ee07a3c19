openapi: 3.1.0
info:
  title: ShardHSS
  version: '1'
  description: >-
    Provisioning, data and upkeep of a Home Subscriber Server. A URI in a path is percent-encoded. When a change is
    answered it is durable and in force on that node, and the other nodes follow within a second. After a 4xx nothing
    has changed; after a 503 the problem says whether it may have. The header From names the author for the history.
security: [{token: []}]

paths:
  /v1/subscribers:
    get:
      operationId: listSubscribers
      summary: List the ids of the subscribers, with one filter at most
      tags: [Subscribers]
      parameters:
        - {$ref: '#/components/parameters/after'}
        - {$ref: '#/components/parameters/limit'}
        - {name: serviceProfile, in: query, schema: {type: string}}
        - {name: apn, in: query, schema: {type: string}}
        - {name: scscf, in: query, schema: {type: string}}
        - {name: mme, in: query, schema: {type: string}}
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/SubscriberIds'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: getSubscriber
      summary: Read a subscriber
      tags: [Subscribers]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Subscriber'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putSubscriber
      summary: Create or replace a subscriber
      tags: [Subscribers]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Subscriber'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteSubscriber
      summary: Delete a subscriber
      tags: [Subscribers]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/sims:
    get:
      operationId: listSims
      summary: List the SIMs in stock
      tags: [SIMs]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Sims'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/sims/{sim}:
    parameters: [{$ref: '#/components/parameters/sim'}]
    get:
      operationId: getSim
      summary: Find a SIM in stock
      tags: [SIMs]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Sim'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putSim
      summary: Put a SIM into the stock, under its IMSI
      tags: [SIMs]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Sim'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteSim
      summary: Take a SIM out of the stock
      tags: [SIMs]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/sims/{sim}/sale:
    parameters: [{$ref: '#/components/parameters/sim'}]
    post:
      operationId: sellSim
      summary: Create a subscriber for a SIM in stock
      tags: [SIMs]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Sale'}}}}
      responses:
        '201':
          description: Created
          content: {application/json: {schema: {$ref: '#/components/schemas/Buyer'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/sims:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: issueSim
      summary: Swap a SIM, or add a device
      tags: [SIMs]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/SimIssue'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/msisdns/{msisdn}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/msisdn'}]
    put:
      operationId: changeNumber
      summary: Replace a number, and the URIs that are made of it
      tags: [SIMs]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/NewNumber'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: portOut
      summary: Take a number away
      tags: [SIMs]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/suspension:
    parameters: [{$ref: '#/components/parameters/id'}]
    put:
      operationId: suspend
      summary: Suspend voice and data
      tags: [SIMs]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Suspension'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: resume
      summary: End a suspension
      tags: [SIMs]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/replaced-sims/{sim}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/sim'}]
    delete:
      operationId: releaseSim
      summary: Let the IMSI of a replaced SIM be used again
      tags: [SIMs]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/bulk/moves:
    post:
      operationId: moveSubscribers
      summary: Begin to give a list of subscribers another service profile
      tags: [Subscribers]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Move'}}}}
      responses:
        '202':
          description: Recorded; the cluster will finish it
          content: {application/json: {schema: {$ref: '#/components/schemas/MoveProgress'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/bulk/moves/{move}:
    parameters: [{name: move, in: path, required: true, schema: {type: integer}}]
    get:
      operationId: getMove
      summary: Say how far a move has come
      tags: [Subscribers]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/MoveProgress'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/restore-from-backup:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: restoreFromBackup
      summary: Restore one subscriber from a backup, with its keys and repository data
      tags: [Subscribers]
      parameters:
        - {name: force, in: query, schema: {type: boolean}, description: Also undoes later changes to the subscriber's identities and numbers}
        - {name: Backup-Master-Key, in: header, schema: {type: string}, description: For a backup from before a change of the master key}
      requestBody: {required: true, content: {application/octet-stream: {}}}
      responses:
        '200':
          description: Restored
          content:
            application/json:
              schema: {type: object, required: [at, repositoryData], properties: {at: {type: string}, repositoryData: {type: integer}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/search:
    get:
      operationId: search
      summary: Find subscribers by an id or any identity
      tags: [Subscribers]
      parameters:
        - {$ref: '#/components/parameters/q'}
        - {name: deleted, in: query, schema: {type: boolean}, description: Also the deleted subscribers that had the name}
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Matches'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/watchers:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listWatchers
      summary: List the Sh subscriptions to a subscriber's data
      tags: [Subscribers]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Watchers'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/bulk/subscribers:
    get:
      operationId: exportSubscribers
      summary: List whole subscribers
      tags: [Subscribers]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Subscribers'}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: importSubscribers
      summary: Store up to 1,000 subscribers, each by itself
      tags: [Subscribers]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Batch'}}}}
      responses:
        '200':
          description: A verdict for each item, in their order
          content: {application/json: {schema: {$ref: '#/components/schemas/Verdicts'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/history:
    parameters: [{$ref: '#/components/parameters/id'}]
    get:
      operationId: listHistory
      summary: List who changed what, the newest first and at most 200 a page
      tags: [History]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}, {$ref: '#/components/parameters/kind'}, {$ref: '#/components/parameters/service'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/History'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/history/{time}:
    parameters: [{$ref: '#/components/parameters/id'}, {$ref: '#/components/parameters/time'}]
    get:
      operationId: getMoment
      summary: Read a subscriber and its data as they were
      tags: [History]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Moment'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/restore:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: restore
      summary: Store the subscriber or one item as it was, as a new update
      tags: [History]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Restoration'}}}}
      responses:
        '200':
          description: Replaced, or a dry run. For an item only a dry run has a body.
          content: {application/json: {schema: {$ref: '#/components/schemas/RestoreLosses'}}}
        '201':
          description: Created. For an item there is no body.
          content: {application/json: {schema: {$ref: '#/components/schemas/RestoreLosses'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/erase:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: erase
      summary: Delete a subscriber with all its history
      tags: [History]
      parameters: [{$ref: '#/components/parameters/force'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/application-servers:
    get:
      operationId: listApplicationServers
      summary: List the application servers
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/ApplicationServers'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/application-servers/{originHost}:
    parameters: [{$ref: '#/components/parameters/originHost'}]
    get:
      operationId: getApplicationServer
      summary: Read an application server
      tags: [Settings]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/ApplicationServer'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putApplicationServer
      summary: Create or replace an application server
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ApplicationServer'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteApplicationServer
      summary: Delete an application server
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/peers:
    get:
      operationId: listPeers
      summary: List the peers
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Peers'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/peers/{originHost}:
    parameters: [{$ref: '#/components/parameters/originHost'}]
    get:
      operationId: getPeer
      summary: Read a peer
      tags: [Settings]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Peer'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putPeer
      summary: Create or replace a peer
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Peer'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deletePeer
      summary: Delete a peer
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/service-profiles:
    get:
      operationId: listServiceProfiles
      summary: List the service profiles
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/ServiceProfiles'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/service-profiles/{name}:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      operationId: getServiceProfile
      summary: Read a service profile
      tags: [Settings]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/ServiceProfile'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putServiceProfile
      summary: Create or replace a service profile
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/ServiceProfile'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteServiceProfile
      summary: Delete a service profile
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/service-profiles/{name}/xml:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      operationId: getServiceProfileXml
      summary: Read a service profile as iFC XML
      tags: [Settings]
      responses:
        '200':
          description: Found
          content: {application/xml: {}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putServiceProfileXml
      summary: Create or replace a service profile from iFC XML
      tags: [Settings]
      requestBody: {required: true, content: {application/xml: {}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/shared-ifc-sets:
    get:
      operationId: listSharedIfcSets
      summary: List the shared iFC sets
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/SharedIfcSets'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/shared-ifc-sets/{setId}:
    parameters: [{$ref: '#/components/parameters/setId'}]
    get:
      operationId: getSharedIfcSet
      summary: Read a shared iFC set
      tags: [Settings]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/SharedIfcSet'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putSharedIfcSet
      summary: Create or replace a shared iFC set
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/SharedIfcSet'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteSharedIfcSet
      summary: Delete a shared iFC set
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apns:
    get:
      operationId: listApns
      summary: List the APNs
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Apns'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/apns/{name}:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      operationId: getApn
      summary: Read an APN
      tags: [Settings]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Apn'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putApn
      summary: Create or replace an APN
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Apn'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteApn
      summary: Delete an APN
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/changes:
    get:
      operationId: listChanges
      summary: Read the change feed. It gets 404 without the setting changes.retention, and 410 if changes after the cursor may be missing.
      tags: [Changes]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/FeedPage'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhooks:
    get:
      operationId: listWebhooks
      summary: List the webhooks
      tags: [Changes]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Webhooks'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/webhooks/{name}:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      operationId: getWebhook
      summary: Read a webhook, without its secret
      tags: [Changes]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Webhook'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putWebhook
      summary: Create or replace a webhook. It gets 409 without the setting changes.retention.
      tags: [Changes]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Webhook'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteWebhook
      summary: Delete a webhook
      tags: [Changes]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/dh:
    get:
      operationId: listHomes
      summary: List the rows of the map of Dh
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Homes'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/dh/{users}:
    parameters: [{$ref: '#/components/parameters/users'}]
    get:
      operationId: getHome
      summary: Read a row of the map of Dh
      tags: [Settings]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Home'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putHome
      summary: Create or replace a row of the map of Dh
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Home'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteHome
      summary: Delete a row of the map of Dh
      tags: [Settings]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}:
    parameters: [{$ref: '#/components/parameters/uri'}]
    get:
      operationId: getIdentity
      summary: Resolve a public identity
      tags: [Data]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Resolution'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/repository-data:
    parameters: [{$ref: '#/components/parameters/uri'}]
    get:
      operationId: listItems
      summary: List the repository data
      tags: [Data]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Items'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/repository-data/{serviceIndication}:
    parameters: [{$ref: '#/components/parameters/uri'}, {$ref: '#/components/parameters/serviceIndication'}]
    get:
      operationId: getItem
      summary: Read an item
      tags: [Data]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Item'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putItem
      summary: Update an item under the rules of Sh-Update
      tags: [Data]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Item'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteItem
      summary: Remove an item
      tags: [Data]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/repository-data/{serviceIndication}/decoded:
    parameters: [{$ref: '#/components/parameters/uri'}, {$ref: '#/components/parameters/serviceIndication'}]
    get:
      operationId: getDecoded
      summary: Read an item of TS 29.364 as JSON
      tags: [Data]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Decoded'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putDecoded
      summary: Replace it, with the next sequenceNumber
      tags: [Data]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Decoded'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: patchDecoded
      summary: Merge a patch into it (RFC 7396)
      tags: [Data]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Decoded'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/repository-data/{serviceIndication}/forwarding:
    parameters: [{$ref: '#/components/parameters/uri'}, {$ref: '#/components/parameters/serviceIndication'}]
    get:
      operationId: getForwardings
      summary: Read the forwarding targets in force
      tags: [Data]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Forwardings'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/repository-data/{serviceIndication}/services:
    parameters: [{$ref: '#/components/parameters/uri'}, {$ref: '#/components/parameters/serviceIndication'}]
    get:
      operationId: getServices
      summary: Read the supplementary services, in the same form for the binary and the XML option
      tags: [Data]
      responses:
        '200':
          description: Found. A user without data has no service authorized.
          content:
            application/json:
              schema:
                type: object
                additionalProperties: false
                required: [nextSequenceNumber, services, selectiveRules]
                properties:
                  nextSequenceNumber: {type: integer}
                  services: {$ref: '#/components/schemas/Services'}
                  selectiveRules: {type: object, additionalProperties: {type: array, items: {type: string}}}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: patchServices
      summary: Change some settings of the supplementary services
      tags: [Data]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [services]
              properties: {sequenceNumber: {type: integer}, services: {$ref: '#/components/schemas/Services'}}
      responses:
        '200': {description: Changed}
        '201': {description: Created}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/repository-data/{serviceIndication}/forwarding/{condition}:
    parameters: [{$ref: '#/components/parameters/uri'}, {$ref: '#/components/parameters/serviceIndication'}, {$ref: '#/components/parameters/condition'}]
    get:
      operationId: getForwarding
      summary: Read where calls are forwarded
      tags: [Data]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Forwarding'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putForwarding
      summary: Forward calls
      tags: [Data]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Forwarding'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        '201': {$ref: '#/components/responses/Created'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteForwarding
      summary: Stop forwarding
      tags: [Data]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/effective-data:
    parameters: [{$ref: '#/components/parameters/uri'}]
    get:
      operationId: listEffectiveData
      summary: List the user's own items and the shared ones that apply
      tags: [Data]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/EffectiveItems'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/effective-data/{serviceIndication}:
    parameters: [{$ref: '#/components/parameters/uri'}, {$ref: '#/components/parameters/serviceIndication'}]
    get:
      operationId: getEffectiveItem
      summary: Read the item that applies
      tags: [Data]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/ShownItem'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/identities/{uri}/registration:
    parameters: [{$ref: '#/components/parameters/uri'}]
    get:
      operationId: getRegistration
      summary: Read the registration state
      tags: [Network]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Registrations'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putRegistration
      summary: Set the state of the identity's implicit set
      tags: [Network]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Registration'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/subscribers/{id}/deregistration:
    parameters: [{$ref: '#/components/parameters/id'}]
    post:
      operationId: deregister
      summary: End registrations, and tell their S-CSCFs
      tags: [Network]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Deregistration'}}}}
      responses:
        '200':
          description: How many have ended
          content: {application/json: {schema: {type: object, required: [ended], properties: {ended: {type: integer}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/s6a/reset:
    post:
      operationId: reset
      summary: Have MMEs register their users again
      tags: [Network]
      requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/Reset'}}}}
      responses:
        '200':
          description: The MMEs that are sent a reset
          content: {application/json: {schema: {$ref: '#/components/schemas/ResetPeers'}}}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: listUnansweredResets
      summary: List the MMEs that have yet to answer a reset
      tags: [Network]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/ResetPeers'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/private-identities/{privateIdentity}/network:
    parameters: [{$ref: '#/components/parameters/privateIdentity'}]
    get:
      operationId: getNetwork
      summary: Read a device's state
      tags: [Network]
      responses:
        '200':
          description: Found
          headers: {ETag: {$ref: '#/components/headers/ETag'}}
          content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putNetwork
      summary: Replace it
      tags: [Network]
      parameters: [{$ref: '#/components/parameters/ifMatch'}, {$ref: '#/components/parameters/ifNoneMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
    patch:
      operationId: patchNetwork
      summary: Replace the fields that are given; null removes one
      tags: [Network]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Network'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteNetwork
      summary: Forget it
      tags: [Network]
      parameters: [{$ref: '#/components/parameters/ifMatch'}]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/private-identities/{privateIdentity}/aaa-server:
    parameters: [{$ref: '#/components/parameters/privateIdentity'}]
    get:
      operationId: getAaaServer
      summary: Read which AAA server has the device; the object is empty if none has
      tags: [Network]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/AaaServer'}}}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: releaseFromAaaServer
      summary: Deregister the device there
      tags: [Network]
      responses:
        '204': {$ref: '#/components/responses/Deleted'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/private-identities/{privateIdentity}/reachability:
    parameters: [{$ref: '#/components/parameters/privateIdentity'}]
    post:
      operationId: reportReachable
      summary: Report that the device has been heard from
      tags: [Network]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/Reachability'}}}}
      responses:
        '200': {$ref: '#/components/responses/Done'}
        default: {$ref: '#/components/responses/Problem'}
  /v1:
    get:
      operationId: listRoutes
      summary: List the routes, with * for a parameter
      tags: [Operation]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Routes'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users:
    get:
      operationId: listUsers
      summary: List the users
      tags: [Access]
      parameters: [{$ref: '#/components/parameters/after'}, {$ref: '#/components/parameters/limit'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {type: object, required: [items], properties: {items: {type: array, items: {$ref: '#/components/schemas/User'}}, next: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{name}:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      operationId: getUser
      summary: Read a user
      tags: [Access]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}
        default: {$ref: '#/components/responses/Problem'}
    put:
      operationId: putUser
      summary: Create a user, or change its role or password
      tags: [Access]
      requestBody: {required: true, content: {application/json: {schema: {$ref: '#/components/schemas/User'}}}}
      responses:
        '200': {description: Replaced}
        '201': {description: Created}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: deleteUser
      summary: Delete a user with its tokens
      tags: [Access]
      responses:
        '204': {description: Deleted}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{name}/tokens:
    parameters: [{$ref: '#/components/parameters/name'}]
    get:
      operationId: listTokens
      summary: List a user's tokens and sessions
      tags: [Access]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {type: object, required: [items], properties: {items: {type: array, items: {$ref: '#/components/schemas/UserToken'}}, next: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: issueToken
      summary: Make a token, which is shown only this once
      tags: [Access]
      requestBody: {required: true, content: {application/json: {schema: {type: object, additionalProperties: false, properties: {expires: {type: string}}}}}}
      responses:
        '201':
          description: Made
          content: {application/json: {schema: {$ref: '#/components/schemas/UserToken'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/users/{name}/tokens/{token}:
    parameters: [{$ref: '#/components/parameters/name'}, {name: token, in: path, required: true, description: Its id, schema: {type: string}}]
    delete:
      operationId: revokeToken
      summary: Revoke a token or a session
      tags: [Access]
      responses:
        '204': {description: Revoked}
        default: {$ref: '#/components/responses/Problem'}
  /v1/audit:
    get:
      operationId: listAudit
      summary: List the changes to settings and users, and the requests for backups, erasures and key rotations
      tags: [Access]
      parameters:
        - {$ref: '#/components/parameters/after'}
        - {$ref: '#/components/parameters/limit'}
        - {name: kind, in: query, schema: {type: string}}
        - {name: name, in: query, schema: {type: string}}
        - {name: author, in: query, schema: {type: string}}
      responses:
        '200':
          description: The newest first
          content: {application/json: {schema: {type: object, required: [items], properties: {items: {type: array, items: {$ref: '#/components/schemas/AuditLine'}}, next: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
  /sign-in:
    get:
      operationId: getSignIn
      summary: Say whether OpenID Connect is offered
      tags: [Access]
      security: []
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {type: object, required: [oidc], properties: {oidc: {type: boolean}}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: signIn
      summary: Begin a session with a password, and perhaps change that
      tags: [Access]
      security: []
      requestBody: {required: true, content: {application/json: {schema: {type: object, required: [name, password], properties: {name: {type: string}, password: {type: string}, newPassword: {type: string}}}}}}
      responses:
        '201':
          description: Begun
          content: {application/json: {schema: {$ref: '#/components/schemas/UserToken'}}}
        default: {$ref: '#/components/responses/Problem'}
  /sign-in/oidc:
    get:
      operationId: beginOidc
      summary: Give the URL of the provider, and what the browser must keep until it returns
      tags: [Access]
      security: []
      responses:
        '200':
          description: Begun
          content: {application/json: {schema: {type: object, properties: {url: {type: string}, state: {type: string}, verifier: {type: string}}}}}
        default: {$ref: '#/components/responses/Problem'}
    post:
      operationId: finishOidc
      summary: Begin a session with the provider's code
      tags: [Access]
      security: []
      requestBody: {required: true, content: {application/json: {schema: {type: object, required: [code, verifier], properties: {code: {type: string}, verifier: {type: string}}}}}}
      responses:
        '201':
          description: Begun
          content: {application/json: {schema: {$ref: '#/components/schemas/UserToken'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/token:
    delete:
      operationId: revokeOwnToken
      summary: Revoke the request's own token
      tags: [Access]
      responses:
        '204': {description: Revoked}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: getToken
      summary: Say what this token may do
      tags: [Operation]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Token'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/cluster:
    get:
      operationId: getCluster
      summary: Read the members, their peers and counts
      tags: [Operation]
      parameters: [{name: hosts, in: query, schema: {type: boolean}, description: Also the hosts that are admitted}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Cluster'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/trace/{identity}:
    parameters: [{$ref: '#/components/parameters/identity'}]
    get:
      operationId: trace
      summary: Follow an identity's messages for the next 30 s
      tags: [Operation]
      parameters: [{$ref: '#/components/parameters/after'}]
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Trace'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/refusals:
    get:
      operationId: listRefusals
      summary: List recent refusals and turned-away peers, the newest first
      tags: [Operation]
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {name: q, in: query, schema: {type: string, maxLength: 1024}, description: 'Words that an entry must have, or its identity in any spelling'}
      responses:
        '200':
          description: Found
          content: {application/json: {schema: {$ref: '#/components/schemas/Trace'}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/backup:
    post:
      operationId: backUp
      summary: Take a backup
      tags: [Operation]
      responses:
        '200': {description: A stream that hss restore reads; it says itself whether it is whole, content: {application/octet-stream: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /v1/backup/latest:
    put:
      operationId: confirmBackup
      summary: Say that a backup is stored, for the metric of its age
      tags: [Operation]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [at]
              additionalProperties: false
              properties:
                at: {type: string, format: date-time, description: When the backup was taken}
      responses:
        '200': {description: Recorded unless a later backup is known}
        default: {$ref: '#/components/responses/Problem'}
  /v1/master-key/rotation:
    post:
      operationId: rotateKey
      summary: Wrap all keys under the next master key
      tags: [Operation]
      responses:
        '200': {description: Lines with the count of keys; the last has done or a problem, content: {application/x-ndjson: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /health/live:
    get:
      operationId: live
      summary: Say that the process runs
      tags: [Operation]
      security: []
      responses:
        '200': {description: It does, content: {text/plain: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /health/ready:
    get:
      operationId: ready
      summary: Say whether Diameter requests are served
      tags: [Operation]
      security: []
      responses:
        '200': {description: They are, content: {text/plain: {}}}
        '503': {description: They are not, content: {text/plain: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /metrics:
    get:
      operationId: metrics
      summary: Read the metrics
      tags: [Operation]
      security: []
      responses:
        '200': {description: For Prometheus, content: {text/plain: {}}}
        default: {$ref: '#/components/responses/Problem'}
  /openapi.yaml:
    get:
      operationId: openApi
      summary: Read this document
      tags: [Operation]
      security: []
      responses:
        '200': {description: The document, content: {application/yaml: {}}}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: 'The api-token, or for GET the read-only-token'}
  headers:
    ETag: {schema: {type: string}, description: Changes whenever the body does}
  responses:
    Done: {description: 'Done, or replaced'}
    Created: {description: Created}
    Deleted: {description: Deleted}
    Problem:
      description: 400 and 413 for a wrong request, 401 and 403 for the token, 404, 409 for a clash, 412 for If-Match, 503 while busy
      content: {application/problem+json: {schema: {$ref: '#/components/schemas/Problem'}}}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}, description: The subscriber's id}
    uri: {name: uri, in: path, required: true, schema: {type: string}, description: A SIP or tel URI}
    identity: {name: identity, in: path, required: true, schema: {type: string}, description: 'Any identity, or the id of a subscriber'}
    privateIdentity: {name: privateIdentity, in: path, required: true, schema: {type: string}}
    originHost: {name: originHost, in: path, required: true, schema: {type: string}}
    name: {name: name, in: path, required: true, schema: {type: string}}
    setId: {name: setId, in: path, required: true, schema: {type: integer, minimum: 0}}
    users: {name: users, in: path, required: true, schema: {type: string}, description: 'A user, a wildcard, a range FIRST-LAST, imsi:PREFIX, or *'}
    serviceIndication: {name: serviceIndication, in: path, required: true, schema: {type: string}}
    time: {name: time, in: path, required: true, schema: {type: string, format: date-time}}
    sim: {name: sim, in: path, required: true, description: An IMSI or an ICCID, schema: {type: string}}
    msisdn: {name: msisdn, in: path, required: true, schema: {type: string}}
    condition:
      {name: condition, in: path, required: true, schema: {enum: [unconditional, busy, no-reply, not-reachable, not-logged-in]}}
    after: {name: after, in: query, schema: {type: string}, description: The next of the page before}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 100}}
    q: {name: q, in: query, required: true, schema: {type: string}}
    kind: {name: kind, in: query, schema: {enum: [subscriber, repository-data, activity, watchers]}}
    service: {name: serviceIndication, in: query, schema: {type: string}}
    force: {name: force, in: query, schema: {type: boolean}, description: Does not wait until an absent watcher has been told}
    ifMatch: {name: If-Match, in: header, schema: {type: string}, description: The ETag of what is to be replaced}
    ifNoneMatch: {name: If-None-Match, in: header, schema: {type: string}, description: '* creates, and never replaces'}
  schemas:
    Problem:
      type: object
      additionalProperties: false
      required: [title, status, detail]
      properties:
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
    Subscriber:
      type: object
      additionalProperties: false
      required: [privateIdentities, publicIdentities]
      properties:
        id: {type: string}
        privateIdentities: {type: array, items: {$ref: '#/components/schemas/PrivateIdentity'}}
        msisdns: {type: array, items: {type: string}}
        publicIdentities: {type: array, items: {$ref: '#/components/schemas/PublicIdentity'}}
        charging: {$ref: '#/components/schemas/Charging'}
        ims: {$ref: '#/components/schemas/Entitlement'}
        suspended: {type: boolean, description: It stays as it is when left out}
        replacedSims: {type: array, items: {type: string}, description: A PUT only adds to them}
    Sim:
      type: object
      additionalProperties: false
      required: [aka]
      properties:
        imsi: {type: string}
        iccid: {type: string}
        aka: {$ref: '#/components/schemas/Aka'}
    Sims:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Sim'}}
        next: {type: string}
    Sale:
      type: object
      additionalProperties: false
      properties:
        id: {type: string, description: By default the IMSI}
        msisdn: {type: string}
        serviceProfile: {type: string}
        apns: {type: array, items: {type: string}}
        non3gppAccess: {type: boolean, default: false}
    Buyer:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {type: string}
    SimIssue:
      description: A SIM in stock, by imsi or by iccid.
      type: object
      additionalProperties: false
      properties:
        imsi: {type: string}
        iccid: {type: string}
        replaces: {type: string, description: The IMSI or the ICCID of the old SIM}
    NewNumber:
      type: object
      additionalProperties: false
      required: [msisdn]
      properties:
        msisdn: {type: string}
    Suspension:
      type: object
      additionalProperties: false
    Move:
      description: One filter, and the service profile to move to.
      type: object
      additionalProperties: false
      required: [to]
      properties:
        serviceProfile: {type: string}
        apn: {type: string}
        scscf: {type: string}
        mme: {type: string}
        to: {type: string}
    Services:
      type: object
      propertyNames: {enum: [forwarding, incomingBarring, outgoingBarring, oip, oir, tip, tir, cw]}
      additionalProperties: {type: object, properties: {authorized: {type: boolean}}}
    User:
      type: object
      additionalProperties: false
      required: [role]
      properties:
        name: {type: string}
        role: {enum: [read-only, support, provisioning, admin]}
        password: {type: string, writeOnly: true}
        hasPassword: {type: boolean}
        external: {type: boolean, description: It signs in with OpenID Connect}
    UserToken:
      type: object
      additionalProperties: false
      required: [id, created]
      properties: {id: {type: string}, created: {type: string}, expires: {type: string}, session: {type: boolean}, token: {type: string}}
    AuditLine:
      type: object
      additionalProperties: false
      required: [at, author, kind, summary]
      properties:
        at: {type: string}
        author: {type: string}
        claimed: {type: boolean}
        kind: {type: string}
        summary: {type: string}
        name: {type: string}
        before: {type: object}
        after: {type: object}
    MoveProgress:
      type: object
      additionalProperties: false
      required: [id, moved, done]
      properties:
        id: {type: integer}
        moved: {type: integer}
        done: {type: boolean}
        problem: {type: string, description: Why it has ended early}
    RestoreLosses:
      type: object
      additionalProperties: false
      required: [lost, notRestored]
      properties:
        lost: {type: array, items: {type: string}}
        notRestored: {type: array, items: {type: string}}
        changes: {type: array, items: {$ref: '#/components/schemas/PlannedChange'}}
    PlannedChange:
      description: What a restore gives another value.
      type: object
      additionalProperties: false
      required: [kind, summary, after]
      properties:
        kind: {enum: [subscriber, repository-data]}
        summary: {type: string}
        identities: {type: array, items: {type: string}, description: The identity to which the item goes}
        serviceIndication: {type: string}
        before: {type: object, description: The present value}
        after: {type: object}
    ImportedItem:
      type: object
      additionalProperties: false
      required: [identity, serviceIndication, serviceData]
      properties:
        identity: {type: string}
        serviceIndication: {type: string}
        serviceData: {type: string}
        namespaces: {type: object, additionalProperties: {type: string}}
    Entitlement:
      type: object
      additionalProperties: false
      properties:
        mandatoryCapabilities: {type: array, items: {type: integer, minimum: 0, maximum: 4294967295}}
        optionalCapabilities: {type: array, items: {type: integer, minimum: 0, maximum: 4294967295}}
        preferredScscfs: {type: array, items: {type: string}}
        visitedNetworks: {type: array, items: {type: string}, description: Those beside the home network; absent for any}
        suspended: {type: boolean}
    Deregistration:
      type: object
      additionalProperties: false
      properties:
        identity: {type: string, description: Only its implicit set}
        privateIdentity: {type: string}
        reason: {enum: [PERMANENT_TERMINATION, SERVER_CHANGE, REMOVE_S_CSCF]}
        text: {type: string}
    PrivateIdentity:
      description: Keys and passwords are never returned, and stay as they are when left out.
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {type: string}
        imsi: {type: string}
        aka: {$ref: '#/components/schemas/Aka'}
        password: {type: string, writeOnly: true}
        msisdns: {type: array, items: {type: string}}
        externalIdentifiers: {type: array, items: {type: string}}
        stnSr: {type: string}
        ipSmGwNumber: {type: string}
        scAddress: {type: string}
        serviceLevelTraceInfo: {type: string}
        referenceLocation: {$ref: '#/components/schemas/ReferenceLocation'}
        apns: {type: array, items: {type: string}, description: The first is the default}
        ambr: {$ref: '#/components/schemas/BitRates'}
        staticAddresses: {type: array, items: {$ref: '#/components/schemas/StaticAddress'}}
        forbiddenAccess: {type: array, items: {enum: [utran, geran, gan, hspa-evolution, eutran, non-3gpp-handover, nb-iot, wlan, virtual, trusted-non-3gpp, untrusted-non-3gpp]}}
        gba: {$ref: '#/components/schemas/Gba'}
        non3gppAccess: {type: boolean, default: false, description: Whether an AAA server may serve it over SWx}
        barring: {enum: [all, home-apns, visited-apns]}
        visitedPlmns: {type: array, items: {type: string}, description: Those beside the home network; absent for any}
        networkAccess: {enum: [packet-and-circuit, packet], default: packet-and-circuit}
        periodicTauTimer: {type: integer, minimum: 0, maximum: 35712000, description: In seconds}
        iccid: {type: string}
    ResetPeers:
      type: object
      additionalProperties: false
      required: [peers]
      properties:
        peers: {type: array, items: {type: string}}
    Reset:
      type: object
      additionalProperties: false
      properties:
        peers: {type: array, items: {type: string}, description: Absent for all MMEs}
        imsiPrefixes: {type: array, items: {type: string}, description: Absent for all users}
    StaticAddress:
      type: object
      additionalProperties: false
      required: [apn, address]
      properties:
        apn: {type: string}
        address: {type: string}
    BitRates:
      description: In bit/s. One that is left out is 1 Gbit/s.
      type: object
      additionalProperties: false
      properties:
        uplink: {type: integer, format: int64, minimum: 0}
        downlink: {type: integer, format: int64, minimum: 0}
    Apn:
      type: object
      additionalProperties: false
      required: [qci]
      properties:
        name: {type: string, readOnly: true, description: Only in a list}
        qci: {type: integer, minimum: 1, maximum: 254}
        priority: {type: integer, minimum: 1, maximum: 15, default: 15}
        mayPreempt: {type: boolean, default: false}
        preemptible: {type: boolean, default: true}
        ambr: {$ref: '#/components/schemas/BitRates'}
        addressType: {enum: [ipv4, ipv6, ipv4v6, ipv4-or-ipv6], default: ipv4v6}
    FeedPage:
      type: object
      additionalProperties: false
      required: [items, next]
      properties:
        next: {type: string}
        items:
          type: array
          items:
            type: object
            additionalProperties: false
            required: [id, subscriber, at, author, kind]
            properties:
              id: {type: string, description: The feed is sorted by it}
              subscriber: {type: string}
              at: {type: string, format: date-time}
              author: {type: string}
              kind: {$ref: '#/components/schemas/ChangeKind'}
              action: {enum: [created, changed, deleted]}
              identity: {type: string, description: One member of the alias group}
              serviceIndication: {type: string}
              sequenceNumber: {type: integer, minimum: 0, maximum: 65535}
    ChangeKind: {enum: [subscriber, repository-data, activity, watchers]}
    Webhook:
      type: object
      additionalProperties: false
      required: [url]
      properties:
        name: {type: string, readOnly: true, description: Only in a list}
        url: {type: string, maxLength: 2048}
        secret: {type: string, writeOnly: true, minLength: 1, maxLength: 1024, description: Required for a new webhook}
        kinds: {type: array, minItems: 1, items: {$ref: '#/components/schemas/ChangeKind'}, description: All if it is left out}
    Webhooks:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Webhook'}}
        next: {type: string}
    Apns:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Apn'}}
        next: {type: string}
    Aka:
      type: object
      additionalProperties: false
      properties:
        k: {type: string, pattern: '^([0-9a-fA-F]{32}){1,2}$', writeOnly: true}
        opc: {type: string, pattern: '^([0-9a-fA-F]{32}){1,2}$', writeOnly: true}
        op: {type: string, pattern: '^([0-9a-fA-F]{32}){1,2}$', writeOnly: true}
        amf: {type: string, pattern: '^[0-9a-fA-F]{4}$'}
        algorithm: {enum: [milenage, tuak, xor], default: milenage, description: 'For TUAK, opc and op hold TOPc and TOP'}
        resLength: {enum: [32, 64, 128], default: 64, description: In bits; only for TUAK and XOR}
        keccakIterations: {type: integer, minimum: 1, maximum: 255, default: 1, description: Only for TUAK}
        keysMissing: {type: boolean, description: A GET says so where no keys are stored}
    AaaServer:
      type: object
      additionalProperties: false
      properties:
        host: {type: string}
        registered: {type: boolean, description: False while it has only fetched vectors}
        ratType: {type: integer}
        trusted: {type: boolean}
        visitedNetwork: {type: string}
    Gba:
      description: The security settings that a BSF gets over Zh
      type: object
      additionalProperties: false
      properties:
        gbaU: {type: boolean, default: false, description: Whether the card has GBA_U}
        lifetime: {type: integer, minimum: 1, description: 'That of the keys, in seconds'}
        services: {type: array, maxItems: 16, items: {$ref: '#/components/schemas/GbaService'}, description: By default the types 0 and 2}
    GbaService:
      type: object
      additionalProperties: false
      required: [type]
      properties:
        type: {type: integer, minimum: 0, description: A code of TS 29.109 Annex B}
        id: {type: string, description: The GSID; by default the type}
        nafGroup: {type: string}
        identities: {type: array, items: {type: string}, description: By default the user's public identities}
        flags: {type: array, items: {type: integer, minimum: 0}}
        keyChoice: {enum: [me, uicc, me-uicc]}
    ReferenceLocation:
      type: object
      additionalProperties: false
      properties:
        accessType: {type: string}
        accessInfo: {type: string}
        accessValue: {type: string}
    PublicIdentity:
      type: object
      additionalProperties: false
      required: [uri]
      properties:
        uri: {type: string}
        type: {enum: [user, service, shared-data]}
        barred: {type: boolean}
        implicitSet: {type: string}
        aliasGroup: {type: string}
        serviceProfile: {type: string}
        serverName: {type: string, description: The application server that hosts a service}
        privateIdentities: {type: array, items: {type: string}}
        servicePriorityLevel: {type: integer, minimum: 0, maximum: 4}
        extendedPriorities: {type: array, items: {$ref: '#/components/schemas/Priority'}}
        serviceLevelTraceInfo: {type: string}
        subscriber: {type: string, readOnly: true, description: Only in a resolution}
        aliases: {type: array, items: {type: string}, readOnly: true, description: Only in a resolution}
    Resolution: {allOf: [{$ref: '#/components/schemas/PublicIdentity'}], required: [subscriber]}
    Priority:
      type: object
      additionalProperties: false
      required: [namespace, level]
      properties:
        namespace: {type: string}
        level: {type: string}
    Charging:
      type: object
      additionalProperties: false
      properties:
        primaryOffline: {type: string}
        secondaryOffline: {type: string}
        primaryOnline: {type: string}
        secondaryOnline: {type: string}
    Subscribers:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Subscriber'}}
        next: {type: string}
    SubscriberIds:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {type: object, required: [id], properties: {id: {type: string}}}}
        next: {type: string}
    Matches:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Match'}}
        next: {type: string}
    Match:
      type: object
      additionalProperties: false
      required: [subscriber, identity, kind]
      properties:
        subscriber: {type: string}
        identity: {type: string}
        kind: {enum: [subscriber, public, private, msisdn, imsi, iccid, external]}
        deleted: {type: boolean}
    Watchers:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Watcher'}}
        next: {type: string}
    Watcher:
      type: object
      additionalProperties: false
      required: [server, identity, reference, behind]
      properties:
        server: {type: string}
        identity: {type: string}
        reference: {type: string}
        serviceIndication: {type: string}
        identitySet: {type: string}
        serverName: {type: string}
        dsaiTag: {type: string}
        userName: {type: string}
        relay: {type: string}
        expiry: {type: string, format: date-time}
        behind: {type: boolean}
    Batch:
      type: object
      additionalProperties: false
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/BatchItem'}}
        realm: {type: string}
        dryRun: {type: boolean}
        only: {enum: [create, update]}
        stock: {type: boolean, description: Whether all SIMs go into the stock}
        serviceProfiles: {type: object, additionalProperties: {$ref: '#/components/schemas/ServiceProfile'}, description: Created where missing}
        apns: {type: object, additionalProperties: {$ref: '#/components/schemas/Apn'}, description: Created where missing}
    BatchItem:
      description: Either a subscriber with its id, or the cells of a CSV row by their columns.
      type: object
      additionalProperties: false
      properties:
        subscriber: {$ref: '#/components/schemas/Subscriber'}
        row: {type: object, additionalProperties: {type: string}}
        repositoryData: {type: array, items: {$ref: '#/components/schemas/ImportedItem'}}
        part: {enum: [packet, ims], description: Only this part of a stored subscriber is replaced}
        stock: {type: boolean}
    Verdicts:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Verdict'}}
        realm: {type: string}
        differing: {type: array, items: {type: string}, description: The definitions that exist with other values}
    Verdict:
      type: object
      additionalProperties: false
      required: [result]
      properties:
        result: {enum: [created, replaced, unchanged, refused, busy]}
        detail: {type: string}
        column: {type: string}
        needs: {type: array, items: {$ref: '#/components/schemas/Need'}}
        frees: {type: array, items: {type: string}}
        keys: {enum: [missing, of-former-imsi]}
    Need:
      description: In a dry run, an identity that the item would claim, and who has it.
      type: object
      additionalProperties: false
      required: [identity]
      properties:
        identity: {type: string}
        owner: {type: string}
    History:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Change'}}
        next: {type: string}
    Change:
      type: object
      additionalProperties: false
      required: [at, author, kind, summary]
      properties:
        at: {type: string, format: date-time}
        author: {type: string}
        claimed: {type: boolean, description: Nobody has checked the name in author}
        kind: {enum: [subscriber, repository-data, activity, watchers]}
        summary: {type: string}
        identities: {type: array, items: {type: string}}
        serviceIndication: {type: string}
        before: {type: [object, array], description: Absent for a creation}
        after: {type: object, description: Absent for a deletion}
    Moment:
      type: object
      additionalProperties: false
      required: [subscriber, activity, repositoryData]
      properties:
        subscriber: {$ref: '#/components/schemas/Subscriber'}
        activity: {type: object}
        repositoryData: {type: array, items: {$ref: '#/components/schemas/ShownItem'}}
    Restoration:
      description: With an identity and a serviceIndication, that item; else the subscriber. It needs either at or before.
      type: object
      additionalProperties: false
      properties:
        at: {type: string, format: date-time}
        before: {type: string, format: date-time, description: The time of a change that is to be undone}
        complete: {type: boolean, description: 'A subscriber comes with the data that it has lost, and an item with its lost identity'}
        identity: {type: string}
        serviceIndication: {type: string}
        dryRun: {type: boolean}
        etag: {type: string, description: The ETag that the subscriber must have; empty for a deleted one}
    ApplicationServer:
      type: object
      additionalProperties: false
      properties:
        originHost: {type: string, readOnly: true, description: Only in a list}
        serverName: {type: string}
        permissions: {$ref: '#/components/schemas/Permissions'}
        allowedAddresses: {type: array, items: {type: string}, description: IP addresses or CIDR blocks}
        tls: {type: boolean, description: It must use TLS}
        maxMessageSize: {type: integer, minimum: 1024, maximum: 16777215, description: The largest message that it is sent}
    Permissions:
      description: Data-References.
      type: object
      additionalProperties: false
      properties:
        pull: {type: array, items: {type: [string, integer], description: A name or its number}}
        update: {type: array, items: {type: [string, integer], description: A name or its number}}
        subscribe: {type: array, items: {type: [string, integer], description: A name or its number}}
    ApplicationServers:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ApplicationServer'}}
        next: {type: string}
    Peer:
      type: object
      additionalProperties: false
      required: [role]
      properties:
        originHost: {type: string, readOnly: true, description: Only in a list}
        role: {enum: [relay, cscf, mme, aaa, bsf, hss]}
        address: {type: string, description: 'HOST:PORT, for a peer that is dialled'}
        transport: {enum: [tcp, sctp]}
        realm: {type: string}
        allowedAddresses: {type: array, items: {type: string}, description: IP addresses or CIDR blocks}
        tls: {type: boolean, description: It must use TLS}
        maxMessageSize: {type: integer, minimum: 1024, maximum: 16777215, description: The largest message that it is sent}
        plmns: {type: array, items: {type: string}, description: The visited networks for which it may speak on S6a and SWx; absent for any}
    Peers:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Peer'}}
        next: {type: string}
    ServiceProfile:
      type: object
      additionalProperties: false
      properties:
        name: {type: string, readOnly: true, description: Only in a list}
        filterCriteria: {type: array, items: {$ref: '#/components/schemas/FilterCriterion'}}
        sharedIfcSets: {type: array, items: {type: integer}, description: The ids of the shared iFC sets that it includes}
    SharedIfcSet:
      type: object
      additionalProperties: false
      required: [filterCriteria]
      properties:
        id: {type: string, readOnly: true, description: Only in a list}
        filterCriteria: {type: array, minItems: 1, items: {$ref: '#/components/schemas/FilterCriterion'}}
    SharedIfcSets:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/SharedIfcSet'}}
        next: {type: string}
    ServiceProfiles:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ServiceProfile'}}
        next: {type: string}
    FilterCriterion:
      type: object
      additionalProperties: false
      required: [priority, serverName]
      properties:
        priority: {type: integer}
        serverName: {type: string}
        trigger: {$ref: '#/components/schemas/Trigger'}
        defaultHandling: {type: [string, integer], description: A name or its number}
        serviceInfo: {type: string}
        includeRegisterRequest: {type: boolean}
        includeRegisterResponse: {type: boolean}
        profilePartIndicator: {type: [string, integer], description: A name or its number}
        dsaiTags: {type: array, items: {type: string}}
    Trigger:
      type: object
      additionalProperties: false
      properties:
        cnf: {type: boolean}
        points: {type: array, items: {$ref: '#/components/schemas/TriggerPoint'}}
    TriggerPoint:
      type: object
      additionalProperties: false
      required: [groups]
      properties:
        groups: {type: array, items: {type: integer}}
        conditionNegated: {type: boolean}
        requestUri: {type: string}
        method: {type: string}
        sipHeader: {type: object, required: [header], properties: {header: {type: string}, content: {type: string}}}
        sessionCase: {type: [string, integer], description: A name or its number}
        sessionDescription: {type: object, required: [line], properties: {line: {type: string}, content: {type: string}}}
        registrationType: {type: array, items: {type: [string, integer], description: A name or its number}}
    Home:
      type: object
      additionalProperties: false
      required: [hss]
      properties:
        users: {type: string, readOnly: true, description: Only in a list}
        hss: {type: array, items: {type: string}}
    Homes:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Home'}}
        next: {type: string}
    Item:
      type: object
      additionalProperties: false
      required: [sequenceNumber, serviceData]
      properties:
        sequenceNumber: {type: integer, minimum: 0, maximum: 65535}
        serviceData: {type: string}
        namespaces: {type: object, additionalProperties: {type: string}}
    ShownItem:
      type: object
      additionalProperties: false
      required: [serviceIndication, sequenceNumber, serviceData]
      properties:
        serviceIndication: {type: string}
        identities: {type: array, items: {type: string}}
        sharedBy: {type: string}
        sequenceNumber: {type: integer}
        serviceData: {type: string}
        namespaces: {type: object, additionalProperties: {type: string}}
        decoded: {type: object}
        problem: {type: string}
    Items:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ShownItem'}}
        next: {type: string}
    EffectiveItems:
      type: object
      additionalProperties: false
      required: [items]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/ShownItem'}}
        next: {type: string}
        problems: {type: array, items: {type: string}}
    Decoded:
      type: object
      additionalProperties: false
      required: [decoded]
      properties:
        sequenceNumber: {type: integer}
        decoded: {type: object}
    Forwarding:
      type: object
      additionalProperties: false
      required: [target]
      properties:
        target: {type: string}
    Forwardings: {type: object, additionalProperties: {type: string}, description: The target for each condition}
    Registration:
      type: object
      additionalProperties: false
      required: [privateIdentity, state]
      properties:
        privateIdentity: {type: string}
        state: {$ref: '#/components/schemas/RegistrationState'}
        scscf: {type: string}
        peer: {type: string, readOnly: true, description: The Origin-Host of the S-CSCF}
    Registrations:
      type: object
      additionalProperties: false
      required: [state]
      properties:
        state: {$ref: '#/components/schemas/RegistrationState'}
        scscf: {type: string}
        registrations: {type: array, items: {$ref: '#/components/schemas/Registration'}}
    RegistrationState: {enum: [NOT_REGISTERED, AUTHENTICATION_PENDING, REGISTERED_UNREG_SERVICES, REGISTERED]}
    Network:
      type: object
      additionalProperties: false
      properties:
        cs: {$ref: '#/components/schemas/Attachment'}
        ps: {$ref: '#/components/schemas/Attachment'}
        eps: {$ref: '#/components/schemas/Attachment'}
        twan: {$ref: '#/components/schemas/Attachment'}
        5gs: {$ref: '#/components/schemas/Attachment'}
        ipBinding: {$ref: '#/components/schemas/IpBinding'}
        imeisv: {type: [string, 'null']}
        srvccCapable: {type: [boolean, 'null']}
        srvcc5gCapable: {type: [boolean, 'null']}
        csrn: {type: [string, 'null']}
        roamingRetry: {type: [boolean, 'null']}
    Attachment:
      type: [object, 'null']
      additionalProperties: false
      properties:
        state: {type: [string, integer], description: A name or its number}
        location: {type: object, description: The time and the elements of TS 29.328 table D.2 in camel case}
        purged: {type: boolean}
        gnGp: {type: boolean}
        homogeneousImsVoice: {type: boolean}
        tadsRetrieval: {type: boolean}
        lastContact: {$ref: '#/components/schemas/Contact'}
    Contact:
      type: object
      additionalProperties: false
      required: [imsVoice]
      properties:
        imsVoice: {type: boolean}
        time: {type: string, format: date-time}
        ratType: {type: integer}
        non3gpp: {type: boolean}
    IpBinding:
      type: [object, 'null']
      additionalProperties: false
      properties:
        ipv4Address: {type: string}
        ipv6Prefix: {type: string}
        ipv6InterfaceIdentifier: {type: string}
    Reachability:
      type: object
      additionalProperties: false
      required: [through]
      properties:
        through: {type: array, items: {enum: [mme, sgsn, amf_3gpp, amf_non_3gpp]}}
    Routes:
      type: object
      additionalProperties: false
      required: [routes]
      properties:
        routes: {type: array, items: {type: string}}
    Token:
      type: object
      additionalProperties: false
      required: [readOnly]
      properties:
        readOnly: {type: boolean}
        role: {enum: [read-only, support, provisioning, admin]}
        user: {type: string}
    Cluster:
      type: object
      additionalProperties: false
      required: [realm, members, notifications]
      properties:
        realm: {type: string}
        members: {type: array, items: {$ref: '#/components/schemas/Member'}}
        notifications: {$ref: '#/components/schemas/Backlog'}
        hosts: {type: array, items: {$ref: '#/components/schemas/AdmittedHost'}}
    AdmittedHost:
      type: object
      additionalProperties: false
      required: [originHost]
      properties:
        originHost: {type: string}
        role: {type: string, description: Absent for an application server}
    Backlog:
      type: object
      additionalProperties: false
      required: [inFlight, parked]
      properties:
        inFlight: {type: integer}
        parked: {type: [integer, 'null'], description: Null while the store is away}
    Member:
      description: One that does not answer has only the required fields.
      type: object
      additionalProperties: false
      required: [address, state, reachable, oldest, role]
      properties:
        address: {type: string}
        state: {type: string}
        reachable: {type: boolean}
        oldest: {type: boolean}
        role: {enum: [full, front-end]}
        originHost: {type: string}
        shards: {type: integer}
        unservedShards: {type: integer, description: The shards that it has been unable to find for 10 s}
        clockSkewMillis: {type: integer, description: How far its clock is from that of the furthest member}
        reachesStore: {type: boolean, description: False once it has not reached Cassandra for about 5 s}
        peers: {type: array, items: {type: string}}
        requests: {type: object, additionalProperties: {$ref: '#/components/schemas/Counts'}}
    Counts:
      type: object
      additionalProperties: false
      required: [answered, refused]
      properties:
        answered: {type: integer}
        refused: {type: integer}
    Trace:
      type: object
      additionalProperties: false
      required: [items, silent]
      properties:
        items: {type: array, items: {$ref: '#/components/schemas/Incident'}}
        silent: {type: array, items: {type: string}}
        next: {type: string}
        missed: {type: integer}
        interrupted: {type: boolean}
    Incident:
      type: object
      additionalProperties: false
      required: [at, node, kind, refused]
      properties:
        at: {type: string, format: date-time}
        node: {type: string}
        kind: {enum: [request, notification, connection]}
        dialled: {type: boolean, description: The connection is one that the node tried to open}
        command: {type: string}
        peer: {type: string}
        originHost: {type: string}
        address: {type: string}
        identity: {type: string}
        subject: {type: string}
        result: {type: integer}
        experimental: {type: boolean}
        resultName: {type: string}
        refused: {type: boolean}
        step: {type: string}
        detail: {type: string}
        millis: {type: number}
