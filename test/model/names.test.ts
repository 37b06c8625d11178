import assert from 'node:assert/strict';
import { familiesOf, familyOf, nearestName } from '../../server/src/model/names';

describe('name families', () => {
  it('put a star for the indices', () => {
    const names = ['demand[a,1]', 'c_l_demand(a_1)_', "Buy('BEEF')#0", 'demand_3_4', '_C12', 'budget'];
    assert.deepEqual(names.map(familyOf), ['demand[*]', 'c_l_demand(*)_', 'Buy(*)#*', 'demand_*', '_C*', 'budget']);
  });

  it('find indices that are words by comparing the names', () => {
    const names = ['demand_north', 'demand_south', 'total_cost', 'c_l_cap_', 'c_l_need_'];
    assert.deepEqual(familiesOf(names), ['demand_*', 'demand_*', 'total_cost', 'c_l_cap_', 'c_l_need_']);
  });
});

describe('the nearest name', () => {
  it('is the closest within two slips, or one for a short name', () => {
    const names = ['supplier', 'supply', 'cap'];
    assert.deepEqual(
      ['supplyr', 'SUPLPY', 'cop', 'cob', 'demand'].map((name) => nearestName(name, names)),
      ['supply', 'supply', 'cap', null, null],
    );
  });
});
