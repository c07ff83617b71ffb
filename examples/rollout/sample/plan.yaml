# Paths start at this file's folder. A run writes only to servers/ and .rollout/ beside it.
targets: [web1, web2, web3]
parallel: 2

# To check free space, start `npm run rollout -- agent` and add:
# agent: http://127.0.0.1:7411

tasks:
  - type: sync
    description: Storm footprints
    source: build/footprints
    destination: servers/<SERVER>/footprints
    perTarget: true

  - type: run
    description: Index the footprints
    program: node
    args: [make-index.js, servers/<SERVER>/footprints]
    perTarget: true
    timeout: 60

  - type: delete
    description: Clear scratch files
    destination: servers/<SERVER>
    pattern: '**/*.tmp'
    perTarget: true
    failOnFirstError: false
