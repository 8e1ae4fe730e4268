const forbid = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

export default {
  forbidden: [
    forbid('core-stands-alone', '^core/', { path: '^(app|main|renderer)/' }),
    forbid('no-node-in-core-or-renderer', '^(core|renderer|app/contract)/', { dependencyTypes: ['core'] }),
    forbid('app-knows-no-screen', '^app/', { path: '^(main|renderer)/' }),
    forbid('electron-stays-in-main', '^(core|app|renderer)/', { path: 'node_modules/electron/' }),
    forbid('main-knows-no-renderer', '^main/', { path: '^renderer/' }),
    forbid('renderer-knows-no-host', '^renderer/', { path: '^(app|main)/', pathNot: '^app/contract/' }),
    forbid('renderer-takes-only-contract-types', '^renderer/', {
      path: '^app/contract/',
      dependencyTypesNot: ['type-only'],
    }),
    forbid('no-cycles', '', { circular: true, viaOnly: { dependencyTypesNot: ['type-only'] } }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
