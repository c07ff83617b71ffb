import type { RecipeData } from '../model.js';

export const sampleRecipes: RecipeData[] = [
  {
    name: 'Lemon syrup',
    notes: 'For the 750 ml bottle.',
    operations: [
      {
        name: 'Make the syrup',
        type: 'Batch',
        parameters: { vessel: 'Steel reactor', volume: '1200', atmosphere: 'Air' },
        phases: [
          { name: 'Add water', type: 'Dose', parameters: { material: 'Water', amount: '450', feed: 'Pump' } },
          { name: 'Warm up', type: 'Heat', parameters: { medium: 'Hot water', temperature: '85', ramp: '20' } },
          { name: 'Add sugar', type: 'Dose', parameters: { material: 'Sugar', amount: '800', feed: 'Hopper' } },
          { name: 'Dissolve', type: 'Mix', parameters: { agitator: 'Anchor', speed: '60', duration: '25' } },
        ],
      },
      {
        name: 'Flavour',
        type: 'Batch',
        parameters: { vessel: 'Steel reactor', volume: '1200', atmosphere: 'Nitrogen' },
        phases: [
          { name: 'Cool down', type: 'Cool', parameters: { coolant: 'Tap water', temperature: '30' } },
          { name: 'Add oil', type: 'Dose', parameters: { material: 'Lemon oil', amount: '1.5', feed: 'By hand' } },
        ],
      },
      {
        name: 'Bottle',
        type: 'Filling',
        parameters: { container: 'Bottle' },
        phases: [{ name: 'Let foam settle', type: 'Hold', parameters: { duration: '15' } }],
      },
    ],
  },
];
