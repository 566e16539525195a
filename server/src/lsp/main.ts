import { tuneEngine, tuneEngineForMemory } from '../workspace/runtime/engine';
import { startServer } from './server';

tuneEngine();
tuneEngineForMemory();
startServer();
